import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';

export const javascript: Language = {
  name: 'JavaScript',
  files: /\.(?:[cm]?js|jsx)$/i,
  grammar: treeSitter('javascript'),
};
