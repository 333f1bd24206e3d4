// Git's delta format, as gitformat-pack(5) describes it: two sizes, then instructions that copy or insert.
import { ByteReader } from '../byte-reader.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from './failures.js';

const COPY = 0x80;
/** What a copy's length of 0 stands for. */
const DEFAULT_COPY_LENGTH = 0x10000;
const MAX_COPY_LENGTH = 0xffffff;

function nextPiece(base: Uint8Array, delta: ByteReader): Uint8Array {
  const instruction = delta.byte();
  if (instruction === 0) throw new Error('a delta has an unknown instruction');
  if (instruction < COPY) return delta.take(instruction);
  const start = delta.sparseNumber(instruction & 0b1111);
  const end = start + (delta.sparseNumber((instruction >> 4) & 0b111) || DEFAULT_COPY_LENGTH);
  if (end > base.length) throw new Error('a delta reaches beyond its base');
  return base.subarray(start, end);
}

/** Throws if the delta is malformed or was made for a base of another size. */
export function applyDelta(base: Uint8Array, deltaBytes: Uint8Array): Uint8Array {
  const delta = new ByteReader(deltaBytes);
  if (delta.size() !== base.length) throw new Error('a delta does not fit its base');
  const size = delta.size();
  // A damaged delta can claim any size, so check it before allocating.
  const largestPossible = deltaBytes.length * Math.max(1, Math.min(base.length, MAX_COPY_LENGTH));
  if (size > largestPossible) throw new Error('a delta is shorter than it says');
  if (size > MAX_OBJECT_BYTES) throw objectTooLarge();

  const result = new Uint8Array(size);
  let filled = 0;
  while (!delta.done) {
    const piece = nextPiece(base, delta);
    if (filled + piece.length > size) throw new Error('a delta is longer than it says');
    result.set(piece, filled);
    filled += piece.length;
  }
  if (filled < size) throw new Error('a delta is shorter than it says');
  return result;
}
