import type { ObjectFormat } from './object-format.js';
import type { ObjectId } from './object-store.js';

const HEX_DIGITS = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
/** Room for the digits of one id, by its length in bytes. */
const digitsByLength: number[][] = [];

export function readId({ idBytes }: ObjectFormat, bytes: Uint8Array, offset = 0): ObjectId {
  digitsByLength[idBytes] ??= new Array<number>(2 * idBytes).fill(0);
  const digits = digitsByLength[idBytes];
  for (let index = 0; index < idBytes; index++) {
    digits[2 * index] = HEX_DIGITS[bytes[offset + index] >> 4];
    digits[2 * index + 1] = HEX_DIGITS[bytes[offset + index] & 15];
  }
  // One flat string: appending pairs would build a rope, which every comparison and Map lookup must flatten.
  return String.fromCharCode(...digits);
}

function digitValue(code: number): number {
  return code <= 0x39 ? code - 0x30 : code - 0x57;
}

export function writeId(id: ObjectId, bytes: Uint8Array, offset = 0): void {
  for (let index = 0; 2 * index < id.length; index++) {
    bytes[offset + index] = (digitValue(id.charCodeAt(2 * index)) << 4) | digitValue(id.charCodeAt(2 * index + 1));
  }
}
