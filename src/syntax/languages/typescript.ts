import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { javascriptNames } from './names/javascript.js';

export const typescript: Language = {
  name: 'TypeScript',
  files: /\.[cm]?ts$/i,
  grammar: treeSitter('typescript'),
  names: javascriptNames,
};

export const tsx: Language = { ...typescript, name: 'TSX', files: /\.tsx$/i, grammar: treeSitter('tsx') };
