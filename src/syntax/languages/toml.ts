import type { Language } from '../language.js';
import { tomlGrammar } from '../parsers/toml.js';

export const toml: Language = {
  name: 'TOML',
  files: /\.toml$/i,
  grammar: tomlGrammar,
};
