import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';

export const go: Language = {
  name: 'Go',
  files: /\.go$/i,
  grammar: treeSitter('go'),
};
