// The LCS table a strip at a time (Crochemore, Iliopoulos, Pinzon and Reid, 2001), halved as by Hirschberg (1975).
import { type Box, boxAfter, boxBefore, type Split, type TokenPair } from './box.js';
import { scratchFlags, scratchInts } from './scratch.js';

/** One bit short of a word, so that the top bit of a sum is its carry. */
const WORD_BITS = 31;
const WORD_MASK = 0x7fffffff;
/** Four words a pass keep the processor busy while each waits for its own addition. */
const STRIP_WORDS = 4;
const STRIP_BITS = WORD_BITS * STRIP_WORDS;

/** The word operations that one split of the box takes. */
export function bitParallelSteps({ aStart, aEnd, bStart, bEnd }: Box): number {
  return 2 * Math.ceil((aEnd - aStart) / 2 / STRIP_BITS) * STRIP_WORDS * (bEnd - bStart);
}

/** Adds one strip of `a` to the table. A zero bit in a word marks a token of the strip at which the LCS grows. */
function sweepStrip(
  matches: Int32Array,
  b: Int32Array,
  gains: Uint8Array,
  first: number,
  end: number,
  step: number,
): void {
  let word0 = WORD_MASK;
  let word1 = WORD_MASK;
  let word2 = WORD_MASK;
  let word3 = WORD_MASK;
  for (let j = first; j !== end; j += step) {
    const row = b[j] << 2;
    const hit0 = word0 & matches[row];
    const hit1 = word1 & matches[row | 1];
    const hit2 = word2 & matches[row | 2];
    const hit3 = word3 & matches[row | 3];
    const sum0 = (word0 + hit0 + gains[j]) | 0;
    const sum1 = (word1 + hit1 + (sum0 >>> WORD_BITS)) | 0;
    const sum2 = (word2 + hit2 + (sum1 >>> WORD_BITS)) | 0;
    const sum3 = (word3 + hit3 + (sum2 >>> WORD_BITS)) | 0;
    gains[j] = sum3 >>> WORD_BITS;
    word0 = (sum0 & WORD_MASK) | (word0 ^ hit0);
    word1 = (sum1 & WORD_MASK) | (word1 ^ hit1);
    word2 = (sum2 & WORD_MASK) | (word2 ^ hit2);
    word3 = (sum3 & WORD_MASK) | (word3 ^ hit3);
  }
}

export interface BitParallelSearch {
  readonly pair: TokenPair;
  /** For each token, the positions in the current strip that hold it. All zero between strips. */
  readonly matches: Int32Array;
  /** For each token of `b`, 1 if it lengthens the LCS of the upper half read forward, or the lower read backward. */
  readonly forwardGains: Uint8Array;
  readonly backwardGains: Uint8Array;
}

export function bitParallelSearch(pair: TokenPair): BitParallelSearch {
  const matches = scratchInts(pair.alphabet * STRIP_WORDS).fill(0);
  return { pair, matches, forwardGains: scratchFlags(pair.b.length), backwardGains: scratchFlags(pair.b.length) };
}

function toggleStrip(matches: Int32Array, a: Int32Array, first: number, count: number, step: number): void {
  for (let bit = 0; bit < count; bit++) {
    matches[a[first + bit * step] * STRIP_WORDS + ((bit / WORD_BITS) | 0)] ^= 1 << (bit % WORD_BITS);
  }
}

function sweep(
  search: BitParallelSearch,
  { aStart, aEnd, bStart, bEnd }: Box,
  step: 1 | -1,
  gains: Uint8Array,
): number {
  const { pair, matches } = search;
  gains.fill(0, bStart, bEnd);
  for (let done = 0; done < aEnd - aStart; done += STRIP_BITS) {
    const first = step > 0 ? aStart + done : aEnd - 1 - done;
    const count = Math.min(STRIP_BITS, aEnd - aStart - done);
    toggleStrip(matches, pair.a, first, count, step);
    sweepStrip(matches, pair.b, gains, step > 0 ? bStart : bEnd - 1, step > 0 ? bEnd : bStart - 1, step);
    toggleStrip(matches, pair.a, first, count, step);
  }
  let length = 0;
  for (let j = bStart; j < bEnd; j++) length += gains[j];
  return length;
}

/** Where a longest path crosses the middle row of a box that has at least two rows. */
export function splitByBits(search: BitParallelSearch, box: Box): Split {
  const { aStart, aEnd, bStart, bEnd } = box;
  const { forwardGains, backwardGains } = search;
  const middle = (aStart + aEnd) >>> 1;
  sweep(search, boxBefore(box, middle, bEnd), 1, forwardGains);
  let before = 0;
  let after = sweep(search, boxAfter(box, middle, bStart), -1, backwardGains);
  let bestBefore = before;
  let bestAfter = after;
  let column = bStart;
  for (let j = bStart; j < bEnd; j++) {
    before += forwardGains[j];
    after -= backwardGains[j];
    if (before + after > bestBefore + bestAfter) {
      bestBefore = before;
      bestAfter = after;
      column = j + 1;
    }
  }
  return {
    a: middle,
    b: column,
    editsBefore: middle - aStart + column - bStart - 2 * bestBefore,
    editsAfter: aEnd - middle + bEnd - column - 2 * bestAfter,
  };
}
