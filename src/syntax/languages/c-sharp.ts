import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { cSharpNames } from './names/c-sharp.js';

export const cSharp: Language = {
  name: 'C#',
  files: /\.cs$/i,
  grammar: treeSitter('c-sharp'),
  names: cSharpNames,
};
