// The values of `-X`.
import { PlaitError } from '../../errors.js';
import { parseAlgorithm } from './settings.js';
import type { TreeMergeOptions } from './types.js';

/** Each ignores all that those before it do, so the last one given in this order wins. */
const WHITESPACE = ['ignore-cr-at-eol', 'ignore-space-at-eol', 'ignore-space-change', 'ignore-all-space'] as const;
export const STRATEGY_OPTIONS = `ours, theirs, ${WHITESPACE.join(', ')}, [no-]renormalize, no-renames, find-renames[=N%], diff-algorithm=NAME, subtree[=PATH]`;

/** Git reads `75%` as a percentage, and bare digits as if they followed a decimal point: `5` is a half. */
function parseThreshold(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)%?$/.test(text)) {
    throw new PlaitError('invalid-argument', `'${text}' is not a similarity. Write it as in -X find-renames=75%.`);
  }
  if (text.endsWith('%')) return Math.min(Number.parseFloat(text) / 100, 1);
  return Math.min(Number(text.includes('.') ? text : `0.${text}`), 1);
}

function parseStrategyOption(text: string, given: readonly string[]): TreeMergeOptions {
  const [name, value] = text.split(/=(.*)/s);
  if (text === 'ours' || text === 'theirs') return { favor: text };
  if (text === 'patience' || text === 'histogram') return { algorithm: parseAlgorithm(text) };
  if (text === 'renormalize' || text === 'no-renormalize') return { renormalize: text === 'renormalize' };
  if (name === 'subtree') return { subtree: value || true };
  if (text === 'no-renames') return { renames: false };
  if (text === 'find-renames') return { renames: true, renameThreshold: undefined };
  if (WHITESPACE.some((rule) => rule === text))
    return { whitespace: WHITESPACE.findLast((rule) => given.includes(rule)) };
  if (value && name === 'diff-algorithm') return { algorithm: parseAlgorithm(value) };
  if (value && (name === 'find-renames' || name === 'rename-threshold')) {
    return { renames: true, renameThreshold: parseThreshold(value) || undefined };
  }
  throw new PlaitError('invalid-argument', `-X ${text} is not supported. Use one of: ${STRATEGY_OPTIONS}.`);
}

export function parseStrategyOptions(given: readonly string[]): TreeMergeOptions {
  return Object.assign({}, ...given.map((text) => parseStrategyOption(text, given)));
}

/** The values that `parseStrategyOptions` reads back as these options. */
export function printStrategyOptions(options: Omit<TreeMergeOptions, 'onConflict'>): string[] {
  const { favor, whitespace, algorithm, renormalize, subtree, renames, renameThreshold } = options;
  const threshold = renameThreshold && `=${Number((100 * renameThreshold).toFixed(4))}%`;
  return [
    favor !== 'union' && favor,
    WHITESPACE.find((rule) => rule === whitespace),
    algorithm && `diff-algorithm=${algorithm === 'lcs' ? 'myers' : algorithm}`,
    renormalize !== undefined && `${renormalize ? '' : 'no-'}renormalize`,
    subtree && (subtree === true ? 'subtree' : `subtree=${subtree}`),
    renames === false ? 'no-renames' : (renames || threshold) && `find-renames${threshold ?? ''}`,
  ].filter((text) => typeof text === 'string');
}
