import type { ObjectId } from './object-store.js';

export const ID_BYTES = 20;
export const EMPTY_TREE: ObjectId = '4b825dc642cb6eb9a060e54bf8d69288fbee4904';
export const EMPTY_BLOB: ObjectId = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391';

const HEX_DIGITS = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const digits = new Array<number>(2 * ID_BYTES).fill(0);

export function isObjectId(text: string): boolean {
  return /^[0-9a-f]{40}$/.test(text);
}

/** Reads the 20 bytes at `offset`. */
export function readId(bytes: Uint8Array, offset = 0): ObjectId {
  for (let index = 0; index < ID_BYTES; index++) {
    digits[2 * index] = HEX_DIGITS[bytes[offset + index] >> 4];
    digits[2 * index + 1] = HEX_DIGITS[bytes[offset + index] & 15];
  }
  // One flat string: appending pairs would build a rope, which every comparison and Map lookup must flatten.
  return String.fromCharCode(...digits);
}

function digitValue(code: number): number {
  return code <= 0x39 ? code - 0x30 : code - 0x57;
}

/** Writes the 20 bytes of `id` at `offset`. */
export function writeId(id: ObjectId, bytes: Uint8Array, offset = 0): void {
  for (let index = 0; index < ID_BYTES; index++) {
    bytes[offset + index] = (digitValue(id.charCodeAt(2 * index)) << 4) | digitValue(id.charCodeAt(2 * index + 1));
  }
}
