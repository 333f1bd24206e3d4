import { type Box, isFlat, type TokenPair, trimmed, wholeBox } from './box.js';
import { dropUnshared } from './kept-tokens.js';
import { type Changes, markChanged } from './runs.js';
import { alignExactly, alignRoughly, lcsSearch } from './search.js';

/** The cost bound, in word operations. Any two sequences of 40,000 tokens fit, and far longer ones that are alike. */
const BASE_STEPS = 1 << 26;
const STEPS_PER_TOKEN = 32;

export function costBound({ a, b }: TokenPair): number {
  return BASE_STEPS + STEPS_PER_TOKEN * (a.length + b.length);
}

/** Marks what lies outside a longest common subsequence of the box. False if `maxSteps` allowed only a rough one. */
export function markLcs(pair: TokenPair, whole: Box, changes: Changes, maxSteps: number): boolean {
  const box = trimmed(pair, whole);
  if (isFlat(box)) {
    markChanged(changes, box);
    return true;
  }
  const kept = dropUnshared(pair, box, changes);
  const search = lcsSearch(kept);
  const minimal = alignExactly(search, wholeBox(kept.pair), maxSteps);
  if (!minimal) alignRoughly(search, wholeBox(kept.pair));
  return minimal;
}
