import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { cppNames } from './names/cpp.js';

export const cpp: Language = {
  name: 'C++',
  files: /\.(?:cc|cpp|cxx|c\+\+|h|hh|hpp|hxx)$/i,
  grammar: treeSitter('cpp'),
  names: cppNames,
};
