import { type Box, type Changes, isFlat, markChanged, type TokenPair, trimmed, wholeBox } from './box.js';
import { scratchFlags, scratchInts } from './scratch.js';
import { LcsSearch } from './search.js';

/** The cost bound, in word operations. Any two sequences of 40,000 tokens fit, and far longer ones that are alike. */
const BASE_STEPS = 1 << 26;
const STEPS_PER_TOKEN = 32;

export function costBound({ a, b }: TokenPair): number {
  return BASE_STEPS + STEPS_PER_TOKEN * (a.length + b.length);
}

function presence(tokens: Int32Array, start: number, end: number, alphabet: number): Uint8Array {
  const isPresent = scratchFlags(alphabet);
  for (let i = start; i < end; i++) isPresent[tokens[i]] = 1;
  return isPresent;
}

function keepPresent(tokens: Int32Array, start: number, end: number, isPresent: Uint8Array): Int32Array {
  const kept = scratchInts(end - start);
  let count = 0;
  for (let i = start; i < end; i++) {
    if (isPresent[tokens[i]] === 1) kept[count++] = tokens[i];
  }
  return kept.subarray(0, count);
}

/** The reverse of `keepPresent`: dropped tokens are changed, and the others are as the search found them. */
function restoreDropped(
  tokens: Int32Array,
  start: number,
  end: number,
  isPresent: Uint8Array,
  keptChanged: Uint8Array,
  changed: Uint8Array,
): void {
  for (let i = start, kept = 0; i < end; i++) changed[i] = isPresent[tokens[i]] === 1 ? keptChanged[kept++] : 1;
}

/** Marks what lies outside a longest common subsequence of the box. False if `maxSteps` allowed only a rough one. */
export function markLcs(pair: TokenPair, whole: Box, changes: Changes, maxSteps: number): boolean {
  const box = trimmed(pair, whole);
  if (isFlat(box)) {
    markChanged(changes, box);
    return true;
  }
  // A token that the other side lacks is in no common subsequence. That is true of most changed lines, so
  // dropping such tokens leaves the search few edits to find.
  const { aStart, aEnd, bStart, bEnd } = box;
  const { alphabet } = pair;
  const inA = presence(pair.a, aStart, aEnd, alphabet);
  const inB = presence(pair.b, bStart, bEnd, alphabet);
  const kept = { a: keepPresent(pair.a, aStart, aEnd, inB), b: keepPresent(pair.b, bStart, bEnd, inA), alphabet };
  const keptChanges = { a: scratchFlags(kept.a.length), b: scratchFlags(kept.b.length) };

  const search = new LcsSearch(kept, keptChanges);
  const minimal = search.alignExactly(wholeBox(kept), maxSteps);
  if (!minimal) search.alignRoughly(wholeBox(kept));

  restoreDropped(pair.a, aStart, aEnd, inB, keptChanges.a, changes.a);
  restoreDropped(pair.b, bStart, bEnd, inA, keptChanges.b, changes.b);
  return minimal;
}
