import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { goNames } from './names/go.js';

export const go: Language = {
  name: 'Go',
  files: /\.go$/i,
  grammar: treeSitter('go'),
  names: goNames,
};
