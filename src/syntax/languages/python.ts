import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { pythonNames } from './names/python.js';

export const python: Language = {
  name: 'Python',
  files: /\.py[iw]?$/i,
  grammar: treeSitter('python'),
  names: pythonNames,
};
