import {
  type Box,
  type ChangeSink,
  type Changes,
  isFlat,
  markChanged,
  type TokenPair,
  trimmed,
  wholeBox,
} from './box.js';
import { scratchFlags, scratchInts } from './scratch.js';
import { LcsSearch } from './search.js';

/** The cost bound, in word operations. Any two sequences of 40,000 tokens fit, and far longer ones that are alike. */
const BASE_STEPS = 1 << 26;
const STEPS_PER_TOKEN = 32;

export function costBound({ a, b }: TokenPair): number {
  return BASE_STEPS + STEPS_PER_TOKEN * (a.length + b.length);
}

const IN_A = 1;
const IN_BOTH = 2;

function noteTokens(tokens: Int32Array, start: number, end: number, seen: Uint8Array): void {
  for (let i = start; i < end; i++) seen[tokens[i]] = IN_A;
}

/** A range of a sequence without the tokens that the other sequence lacks, which it marks as changed. */
class KeptTokens implements ChangeSink {
  /** The kept tokens. From the end backwards, for each dropped token, how many were kept before it. */
  private readonly space: Int32Array;
  /** How many tokens were dropped before the one that was last marked. */
  private passed = 0;
  private count = 0;

  constructor(
    private readonly start: number,
    end: number,
    private readonly changes: ChangeSink,
  ) {
    this.space = scratchInts(end - start);
  }

  /** Keeps the tokens for which `seen` is at least `least`, and notes there that both sequences have them. */
  keep(tokens: Int32Array, seen: Uint8Array, least: number): Int32Array {
    const { space, start, changes } = this;
    this.count = sift(tokens, start, space, seen, least);
    for (let next = space.length - 1, at = start, kept = 0; next >= this.count; ) {
      const runStart = at + space[next] - kept;
      kept = space[next];
      for (at = runStart; next >= this.count && space[next] === kept; next--) at++;
      changes.mark(runStart, at);
    }
    return space.subarray(0, this.count);
  }

  /** Marks kept tokens at their places in the whole sequence. Any dropped ones between them are marked again. */
  mark(start: number, end: number): void {
    if (start < end) this.changes.mark(this.placeOf(start), this.placeOf(end - 1) + 1);
  }

  private placeOf(kept: number): number {
    const { space, count } = this;
    let next = space.length - 1 - this.passed;
    while (next >= count && space[next] <= kept) next--;
    while (next + 1 < space.length && space[next + 1] > kept) next++;
    this.passed = space.length - 1 - next;
    return this.start + kept + this.passed;
  }
}

/** Fills the `space` of a `KeptTokens`, and returns how many it kept. Apart, so that V8 compiles the loop alone. */
function sift(tokens: Int32Array, start: number, space: Int32Array, seen: Uint8Array, least: number): number {
  let count = 0;
  for (let i = start, free = space.length; count < free; i++) {
    const token = tokens[i];
    if (seen[token] < least) space[--free] = count;
    else {
      seen[token] = IN_BOTH;
      space[count++] = token;
    }
  }
  return count;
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
  const seen = scratchFlags(pair.alphabet);
  noteTokens(pair.a, box.aStart, box.aEnd, seen);
  const keptChanges = {
    a: new KeptTokens(box.aStart, box.aEnd, changes.a),
    b: new KeptTokens(box.bStart, box.bEnd, changes.b),
  };
  const b = keptChanges.b.keep(pair.b, seen, IN_A);
  const kept = { a: keptChanges.a.keep(pair.a, seen, IN_BOTH), b, alphabet: pair.alphabet };

  const search = new LcsSearch(kept, keptChanges);
  const minimal = search.alignExactly(wholeBox(kept), maxSteps);
  if (!minimal) search.alignRoughly(wholeBox(kept));
  return minimal;
}
