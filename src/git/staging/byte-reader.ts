import { ID_BYTES, readId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';
import { damagedIndex } from './damage.js';

/** Reads the fields of the index in order, and never past the end. */
export class ByteReader {
  constructor(
    private readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  get done(): boolean {
    return this.position === this.bytes.length;
  }

  take(length: number): Uint8Array {
    if (this.position + length > this.bytes.length) throw damagedIndex('it is cut off');
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }

  /** The bytes before the next `terminator`, which is skipped. */
  takeUntil(terminator: string): Uint8Array {
    const end = this.bytes.indexOf(terminator.charCodeAt(0), this.position);
    if (end === -1) throw damagedIndex('it is cut off');
    return this.take(end + 1 - this.position).subarray(0, -1);
  }

  text(terminator: string): string {
    return pathFromBytes(this.takeUntil(terminator));
  }

  /** A whole number written out in digits. */
  number(terminator: string, radix: 8 | 10): number {
    const digits = this.text(terminator);
    const value = Number.parseInt(digits, radix);
    if (!Number.isSafeInteger(value) || value.toString(radix) !== digits) throw damagedIndex('a number is malformed');
    return value;
  }

  uint32(): number {
    return this.take(4).reduce((value, byte) => value * 256 + byte, 0);
  }

  id(): ObjectId {
    return readId(this.take(ID_BYTES));
  }
}
