import type { ObjectFormat } from '../tree/object-format.js';
import { readId } from '../tree/object-id.js';
import type { ObjectId } from '../tree/object-store.js';
import { pathFromBytes } from '../tree/paths.js';

function plainError(fault: string): Error {
  return new Error(fault);
}

/** Reads the fields of packs, deltas and the index in order, and never past the end. */
export class ByteReader {
  position = 0;

  constructor(
    readonly bytes: Uint8Array,
    /** Makes the error for bytes that run out or make no sense. */
    private readonly damaged: (fault: string) => Error = plainError,
  ) {}

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    if (this.position >= this.bytes.length) throw this.damaged('it is cut off');
    return this.bytes[this.position++];
  }

  take(length: number): Uint8Array {
    this.position += length;
    if (this.position > this.bytes.length) throw this.damaged('it is cut off');
    return this.bytes.subarray(this.position - length, this.position);
  }

  id(format: ObjectFormat): ObjectId {
    return readId(format, this.take(format.idBytes));
  }

  /** The text before the next `terminator`, which is skipped. */
  text(terminator: string): string {
    const end = this.bytes.indexOf(terminator.charCodeAt(0), this.position);
    if (end === -1) throw this.damaged('it is cut off');
    return pathFromBytes(this.take(end + 1 - this.position).subarray(0, -1));
  }

  /** A whole number written out in digits. */
  number(terminator: string, radix: 8 | 10): number {
    const digits = this.text(terminator);
    const value = Number.parseInt(digits, radix);
    if (!Number.isSafeInteger(value) || value.toString(radix) !== digits) throw this.damaged('a number is malformed');
    return value;
  }

  uint32(): number {
    return this.take(4).reduce((value, byte) => value * 256 + byte, 0);
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. Multiplied, as shifts stop at 32 bits. */
  size(): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw this.damaged('a size is impossibly large');
  }

  /** Seven bits a byte, the highest first, with one added for each further byte so that no value has two spellings. */
  distance(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    while (byte >= 0x80) {
      byte = this.byte();
      value = (value + 1) * 128 + (byte & 0x7f);
    }
    return value;
  }

  /** Up to four bytes, the lowest first, of which only those with a bit in `present` are stored. */
  sparseNumber(present: number): number {
    let value = 0;
    for (let bits = present, shift = 0; bits !== 0; bits >>= 1, shift += 8) {
      if (bits & 1) value |= this.byte() << shift;
    }
    return value >>> 0;
  }
}
