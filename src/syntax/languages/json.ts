import { memoize } from '../../resolve/memoize.js';
import type { Language } from '../language.js';
import { by, when } from '../naming.js';
import { jsonGrammar } from '../parsers/grammars.js';
import type { Part } from '../part.js';

const key = by('key');

/** Remembered, because every pair of an object asks, and looking for a key reads all of the object's children. */
const isWithinExports = /* @__PURE__ */ memoize((part: Part): boolean => {
  return /^(?:ex|im)ports$/.test(key(part) ?? '') || (part.parent !== undefined && isWithinExports(part.parent));
});

/** Of the conditions in a package's `exports`, such as `require` and `default`, the first that holds is taken. */
const pair = when(
  (member) => /^[.#]/.test(key(member) ?? '') || !(member.parent && isWithinExports(member.parent)),
  key,
);

export const json: Language = {
  name: 'JSON',
  files: /\.jsonc?$/i,
  grammar: jsonGrammar,
  lists: { object: { pair } },
  commaLists: ['object', 'array'],
  names: { unique: { object: [{ what: 'key', each: 'pair key:' }] } },
};
