import type { Language } from '../language.js';
import { by, when } from '../naming.js';
import { jsonGrammar } from '../parsers/grammars.js';
import type { Part } from '../part.js';

const key = by('key');

function isWithinExports(part: Part | undefined): boolean {
  return part !== undefined && (/^(?:ex|im)ports$/.test(key(part) ?? '') || isWithinExports(part.parent));
}

/** Of the conditions in a package's `exports`, such as `require` and `default`, the first that holds is taken. */
const pair = when((member) => /^[.#]/.test(key(member) ?? '') || !isWithinExports(member.parent), key);

export const json: Language = {
  name: 'JSON',
  files: /\.jsonc?$/i,
  grammar: jsonGrammar,
  lists: { object: { pair } },
  commaLists: ['object', 'array'],
  names: { unique: { object: [{ what: 'key', each: 'pair key:' }] } },
};
