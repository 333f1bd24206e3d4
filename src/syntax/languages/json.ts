import type { Language } from '../language.js';
import { by } from '../naming.js';
import { jsonGrammar } from '../parsers/grammars.js';

export const json: Language = {
  name: 'JSON',
  files: /\.jsonc?$/i,
  grammar: jsonGrammar,
  lists: { object: { pair: by('key') } },
  commaLists: ['object', 'array'],
  names: { unique: { object: [{ what: 'key', each: 'pair key:' }] } },
};
