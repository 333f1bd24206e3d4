import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';

export const java: Language = {
  name: 'Java',
  files: /\.java$/i,
  grammar: treeSitter('java'),
};
