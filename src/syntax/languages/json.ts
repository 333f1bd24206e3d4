import type { Language } from '../language.js';
import { jsonGrammar } from '../parsers/json.js';

export const json: Language = {
  name: 'JSON',
  files: /\.jsonc?$/i,
  grammar: jsonGrammar,
  names: { unique: { object: [{ what: 'key', each: 'pair key:' }] } },
};
