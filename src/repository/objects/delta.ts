// Git's delta format, as gitformat-pack(5) describes it: two sizes, then instructions that copy or insert.
import { copyBytes } from '../../text/bytes.js';
import { ByteReader } from '../byte-reader.js';
import { allocateContent } from './allocate.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from './failures.js';

const COPY = 0x80;
/** What a copy's length of 0 stands for. */
const DEFAULT_COPY_LENGTH = 0x10000;
const MAX_COPY_LENGTH = 0xffffff;

/** Carries out the next instruction, and returns how much of the result is then filled. */
function addPiece(result: Uint8Array, filled: number, base: Uint8Array, delta: ByteReader): number {
  const instruction = delta.byte();
  if (instruction === 0) throw new Error('a delta has an unknown instruction');
  const isCopy = instruction >= COPY;
  const source = isCopy ? base : delta.bytes;
  const start = isCopy ? delta.sparseNumber(instruction & 0b1111) : delta.position;
  const length = isCopy ? delta.sparseNumber((instruction >> 4) & 0b111) || DEFAULT_COPY_LENGTH : instruction;
  if (start + length > source.length) throw new Error(isCopy ? 'a delta reaches beyond its base' : 'it is cut off');
  if (filled + length > result.length) throw new Error('a delta is longer than it says');
  if (!isCopy) delta.position += length;
  copyBytes(source, start, length, result, filled);
  return filled + length;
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

  const result = allocateContent(size);
  let filled = 0;
  while (!delta.done) filled = addPiece(result, filled, base, delta);
  if (filled < size) throw new Error('a delta is shorter than it says');
  return result;
}
