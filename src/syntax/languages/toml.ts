import type { Language } from '../language.js';
import { by } from '../naming.js';
import { tomlGrammar } from '../parsers/grammars.js';

const pairs = { pair: by('key') };

export const toml: Language = {
  name: 'TOML',
  files: /\.toml$/i,
  grammar: tomlGrammar,
  lists: { document: { ...pairs, table: by('key') }, table: pairs, array_table: pairs, inline_table: pairs },
  commaLists: ['array', 'inline_table'],
  first: ['pair'],
};
