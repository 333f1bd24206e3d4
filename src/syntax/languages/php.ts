import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';

export const php: Language = {
  name: 'PHP',
  files: /\.php$/i,
  grammar: treeSitter('php'),
};
