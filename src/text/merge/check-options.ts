import { ALGORITHMS } from '../../align/align.js';
import { checkChoice, checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { VERSIONS } from '../../diff3/versions.js';
import { WHITESPACE_MODES } from '../lines/whitespace.js';
import type { TextOptions } from '../types.js';

const MAX_MARKER_SIZE = 10_000;

export function checkTextOptions(options: TextOptions): void {
  checkType('options', options, 'object');
  const { labels, markerSize } = options;
  checkOptional('options.path', options.path, 'string');
  checkOptional('options.labels', labels, 'object');
  if (labels) for (const version of VERSIONS) checkOptional(`options.labels.${version}`, labels[version], 'string');
  checkChoice('options.style', options.style, ['merge', 'diff3', 'zdiff3']);
  if (markerSize !== undefined && !(Number.isInteger(markerSize) && markerSize >= 1 && markerSize <= MAX_MARKER_SIZE)) {
    throw invalidArgument('options.markerSize', `a whole number from 1 to ${MAX_MARKER_SIZE}`, markerSize);
  }
  checkChoice('options.favor', options.favor, ['ours', 'theirs', 'union']);
  checkChoice('options.algorithm', options.algorithm, ALGORITHMS);
  checkChoice('options.whitespace', options.whitespace, WHITESPACE_MODES);
  checkOptional('options.joinAcrossPunctuation', options.joinAcrossPunctuation, 'boolean');
}
