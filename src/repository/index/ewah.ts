// Git's compressed bitmaps: 64-bit words, in which a marker says how many words of one repeated bit follow, and then
// how many literal words. Each word is handled as two halves, the high one first.
import { viewOf } from '../../text/lines/scan.js';
import type { ByteReader } from '../byte-reader.js';
import { damagedIndex } from './index-entry.js';

const WORD_BITS = 64;
const WORD_BYTES = 8;

/** The positions of the set bits, in order. None may reach `limit`. */
export function readBitmap(reader: ByteReader, limit: number): number[] {
  const end = Math.min(reader.uint32(), limit);
  const words = viewOf(reader.take(reader.uint32() * WORD_BYTES));
  // Where the last marker is, which matters only for appending.
  reader.uint32();
  const positions: number[] = [];
  function add(position: number): void {
    if (position >= end) throw damagedIndex('a bitmap names an entry that does not exist');
    positions.push(position);
  }
  for (let at = 0, start = 0; at < words.byteLength; ) {
    const [high, low] = [words.getUint32(at), words.getUint32(at + 4)];
    const runBits = ((high & 1) * 2 ** 31 + (low >>> 1)) * WORD_BITS;
    if (low & 1) for (let bit = 0; bit < runBits; bit++) add(start + bit);
    start += runBits;
    const next = at + (1 + (high >>> 1)) * WORD_BYTES;
    if (next > words.byteLength) throw damagedIndex('a bitmap is cut off');
    for (at += WORD_BYTES; at < next; at += WORD_BYTES, start += WORD_BITS) {
      for (let bit = 0; bit < WORD_BITS; bit++)
        if (words.getUint8(at + 7 - (bit >> 3)) & (1 << (bit & 7))) add(start + bit);
    }
  }
  return positions;
}

/** `positions` are in order. One marker and then only literal words: a bit for each entry is small enough. */
export function printBitmap(positions: readonly number[]): Uint8Array {
  const bitCount = (positions.at(-1) ?? -1) + 1;
  const literalCount = Math.ceil(bitCount / WORD_BITS);
  const literalsStart = 8 + WORD_BYTES;
  const bytes = new Uint8Array(literalsStart + literalCount * WORD_BYTES + 4);
  const view = viewOf(bytes);
  view.setUint32(0, bitCount);
  view.setUint32(4, 1 + literalCount);
  view.setUint32(8, literalCount << 1);
  // Within a word, the lowest bits are in the last byte.
  for (const position of positions) bytes[literalsStart + ((position >> 3) ^ 7)] |= 1 << (position & 7);
  return bytes;
}
