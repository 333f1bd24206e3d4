import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';

export const rust: Language = {
  name: 'Rust',
  files: /\.rs$/i,
  grammar: treeSitter('rust'),
};
