import type { Language } from '../language.js';
import { treeSitter } from '../parsers/tree-sitter.js';
import { phpNames } from './names/php.js';

export const php: Language = {
  name: 'PHP',
  files: /\.php$/i,
  grammar: treeSitter('php'),
  names: phpNames,
};
