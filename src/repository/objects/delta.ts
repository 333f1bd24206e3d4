// Git's delta format, as gitformat-pack(5) describes it: two sizes, then instructions that copy or insert.
import { copyBytes } from '../../text/bytes.js';
import { ByteReader } from '../byte-reader.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from './failures.js';

const COPY = 0x80;
/** What a copy's length of 0 stands for. */
const DEFAULT_COPY_LENGTH = 0x10000;
const MAX_COPY_LENGTH = 0xffffff;
/** Versions up to this size take turns in the two halves of `workspace`. */
const HALF_BYTES = 2 ** 20;

/** A copy within one array needs no view of its source, which takes longer to make than most pieces take to copy. */
let workspace: Uint8Array | undefined;

/** One version of an object. */
interface Span {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly length: number;
}

/** Reads the two sizes that start a delta, and returns that of its result. */
function readSizes(delta: ByteReader, baseLength: number): number {
  if (delta.size() !== baseLength) throw new Error('a delta does not fit its base');
  const size = delta.size();
  // A damaged delta can claim any size, so check it before allocating.
  const largestPossible = delta.bytes.length * Math.max(1, Math.min(baseLength, MAX_COPY_LENGTH));
  if (size > largestPossible) throw new Error('a delta is shorter than it says');
  if (size > MAX_OBJECT_BYTES) throw objectTooLarge();
  return size;
}

/** Fills all of `result`, or throws. */
function followInstructions(delta: ByteReader, base: Span, result: Span): void {
  const { bytes } = result;
  const end = result.start + result.length;
  let at = result.start;
  while (!delta.done) {
    const instruction = delta.byte();
    if (instruction === 0) throw new Error('a delta has an unknown instruction');
    const isCopy = instruction >= COPY;
    const start = isCopy ? delta.sparseNumber(instruction & 0b1111) : delta.position;
    const length = isCopy ? delta.sparseNumber((instruction >> 4) & 0b111) || DEFAULT_COPY_LENGTH : instruction;
    if (start + length > (isCopy ? base.length : delta.bytes.length)) {
      throw new Error(isCopy ? 'a delta reaches beyond its base' : 'it is cut off');
    }
    if (at + length > end) throw new Error('a delta is longer than it says');
    if (!isCopy) {
      copyBytes(delta.bytes, start, length, bytes, at);
      delta.position += length;
    } else if (base.bytes === bytes) bytes.copyWithin(at, base.start + start, base.start + start + length);
    else copyBytes(base.bytes, base.start + start, length, bytes, at);
    at += length;
  }
  if (at < end) throw new Error('a delta is shorter than it says');
}

/** Applies deltas one upon another. All appliers share their memory, so one must be done before the next is made. */
export class DeltaApplier {
  private version: Span;

  constructor(
    base: Uint8Array,
    private readonly allocate: (size: number) => Uint8Array,
  ) {
    workspace ??= new Uint8Array(2 * HALF_BYTES);
    const fits = base.length <= HALF_BYTES;
    if (fits) workspace.set(base);
    this.version = { bytes: fits ? workspace : base, start: 0, length: base.length };
  }

  /** Throws if the delta is malformed or was made for a base of another size. */
  apply(deltaBytes: Uint8Array): void {
    const base = this.version;
    const delta = new ByteReader(deltaBytes);
    const length = readSizes(delta, base.length);
    this.version =
      workspace && length <= HALF_BYTES
        ? { bytes: workspace, start: HALF_BYTES - base.start, length }
        : { bytes: this.allocate(length), start: 0, length };
    followInstructions(delta, base, this.version);
  }

  /** The latest version, in memory of its own. */
  result(): Uint8Array {
    const { bytes, start, length } = this.version;
    if (bytes !== workspace) return bytes;
    const content = this.allocate(length);
    copyBytes(bytes, start, length, content, 0);
    return content;
  }
}
