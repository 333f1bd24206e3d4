import type { ObjectFormat } from './object-format.js';
import type { ObjectId } from './object-store.js';

const HEX_DIGITS = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
/** Room for the digits of one id, by its length in bytes. */
const digitsByLength: number[][] = [];

function roomForDigits(idBytes: number): number[] {
  digitsByLength[idBytes] ??= new Array<number>(2 * idBytes).fill(0);
  return digitsByLength[idBytes];
}

export function readId({ idBytes }: ObjectFormat, bytes: Uint8Array, offset = 0): ObjectId {
  const digits = roomForDigits(idBytes);
  for (let index = 0; index < idBytes; index++) {
    digits[2 * index] = HEX_DIGITS[bytes[offset + index] >> 4];
    digits[2 * index + 1] = HEX_DIGITS[bytes[offset + index] & 15];
  }
  // One flat string: appending pairs would build a rope, which every comparison and Map lookup must flatten.
  return String.fromCharCode(...digits);
}

/** Reads an id that is written out as text. Undefined if the bytes are not lower-case hexadecimal digits. */
export function readIdDigits({ idBytes }: ObjectFormat, bytes: Uint8Array, offset: number): ObjectId | undefined {
  const digits = roomForDigits(idBytes);
  for (let index = 0; index < digits.length; index++) {
    const code = bytes[offset + index];
    if (HEX_DIGITS[digitValue(code) & 15] !== code) return undefined;
    digits[index] = code;
  }
  return String.fromCharCode(...digits);
}

/** Without a branch, which random digits would mispredict: only letters have the bit 0x40. */
function digitValue(code: number): number {
  return (code & 15) + 9 * (code >> 6);
}

export function writeId(id: ObjectId, bytes: Uint8Array, offset = 0): void {
  for (let index = 0; 2 * index < id.length; index++) {
    bytes[offset + index] = (digitValue(id.charCodeAt(2 * index)) << 4) | digitValue(id.charCodeAt(2 * index + 1));
  }
}
