import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';

export const typescript: Language = {
  name: 'TypeScript',
  files: /\.[cm]?ts$/i,
  grammar: treeSitter('typescript'),
};

export const tsx: Language = { ...typescript, name: 'TSX', files: /\.tsx$/i, grammar: treeSitter('tsx') };
