import { stringFromUnits } from '../../text/bytes.js';
import type { ObjectDatabase } from '../objects/object-database.js';
import type { Conversion } from './converter.js';

/** `$Id$`, or `$Id: … $` with one word. With more, another version control system wrote it, and git leaves it. */
const TO_EXPAND = /\$Id(?::[^$\n]?[^$\n ]* ?)?\$/g;
const TO_COLLAPSE = /\$Id:[^$\n]*\$/g;

/** Reads a byte as a character, so that any encoding passes through unharmed. */
function replaceInBytes(content: Uint8Array, pattern: RegExp, replacement: string): Uint8Array {
  const text = stringFromUnits(content);
  const replaced = text.replace(pattern, () => replacement);
  return replaced === text ? content : Uint8Array.from(replaced, (character) => character.charCodeAt(0));
}

/** The `ident` attribute, which puts the blob's id into the file. */
export function identConversion(objects: ObjectDatabase): Conversion {
  return {
    toWorkTree: async (content) =>
      replaceInBytes(content, TO_EXPAND, `$Id: ${await objects.hash({ type: 'blob', content })} $`),
    toRepository: (content) => replaceInBytes(content, TO_COLLAPSE, '$Id$'),
  };
}
