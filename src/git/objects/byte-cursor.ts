/** Reads the numbers that packs and deltas are made of. Throws where the bytes run out. */
export class ByteCursor {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    if (this.done) throw new Error('an object is cut off');
    return this.bytes[this.at++];
  }

  take(length: number): Uint8Array {
    this.at += length;
    if (this.at > this.bytes.length) throw new Error('an object is cut off');
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** Seven bits a byte, the lowest first; the top bit says that more follow. Multiplied, as shifts stop at 32 bits. */
  size(): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new Error('a size is impossibly large');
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
