import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { javascriptNames } from './names/javascript.js';

export const javascript: Language = {
  name: 'JavaScript',
  files: /\.(?:[cm]?js|jsx)$/i,
  grammar: treeSitter('javascript'),
  names: javascriptNames,
};
