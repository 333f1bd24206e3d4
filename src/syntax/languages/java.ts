import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { javaNames } from './names/java.js';

export const java: Language = {
  name: 'Java',
  files: /\.java$/i,
  grammar: treeSitter('java'),
  names: javaNames,
};
