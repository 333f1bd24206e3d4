import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { rustNames } from './names/rust.js';

export const rust: Language = {
  name: 'Rust',
  files: /\.rs$/i,
  grammar: treeSitter('rust'),
  names: rustNames,
};
