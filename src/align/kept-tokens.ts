// A token that the other sequence lacks is in no common subsequence. That is true of most changed lines, so dropping
// such tokens leaves the search few edits to find.
import type { Box, TokenPair } from './box.js';
import { type ChangedTokens, type Changes, mark } from './runs.js';
import { scratchFlags, scratchInts } from './scratch.js';

const IN_A = 1;
const IN_BOTH = 2;

/** What is left of a range of a sequence, and the way back from there to the whole. */
interface KeptTokens {
  /** First the kept tokens. Then, from the end backwards, how many were kept before each dropped token. */
  readonly space: Int32Array;
  readonly count: number;
  readonly start: number;
  readonly changed: ChangedTokens;
  /** Where in `space` the dropped token is that follows the kept one last marked. */
  nextDropped: number;
}

/** The tokens of a box that both of its ranges have. */
export interface KeptPair {
  readonly pair: TokenPair;
  readonly a: KeptTokens;
  readonly b: KeptTokens;
}

function noteTokens(tokens: Int32Array, start: number, end: number, seen: Uint8Array): void {
  for (let i = start; i < end; i++) seen[tokens[i]] = IN_A;
}

/** Keeps the tokens for which `seen` is at least `least`, notes there that both ranges have them, and counts them. */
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

function markDropped(space: Int32Array, count: number, start: number, changed: ChangedTokens): KeptTokens {
  for (let next = space.length - 1, at = start, kept = 0; next >= count; ) {
    const runStart = at + space[next] - kept;
    kept = space[next];
    for (at = runStart; next >= count && space[next] === kept; next--) at++;
    mark(changed, runStart, at);
  }
  return { space, count, start, changed, nextDropped: space.length - 1 };
}

/** Marks the tokens of the box that only one of its ranges has, and returns the others. */
export function dropUnshared({ a, b, alphabet }: TokenPair, box: Box, changes: Changes): KeptPair {
  const seen = scratchFlags(alphabet);
  const aSpace = scratchInts(box.aEnd - box.aStart);
  const bSpace = scratchInts(box.bEnd - box.bStart);
  noteTokens(a, box.aStart, box.aEnd, seen);
  const bCount = sift(b, box.bStart, bSpace, seen, IN_A);
  const aCount = sift(a, box.aStart, aSpace, seen, IN_BOTH);
  return {
    pair: { a: aSpace.subarray(0, aCount), b: bSpace.subarray(0, bCount), alphabet },
    a: markDropped(aSpace, aCount, box.aStart, changes.a),
    b: markDropped(bSpace, bCount, box.bStart, changes.b),
  };
}

/** Where a kept token is in the whole sequence. Quick when it is near the last that was asked for. */
function placeOf(tokens: KeptTokens, kept: number): number {
  const { space, count } = tokens;
  let next = tokens.nextDropped;
  while (next >= count && space[next] <= kept) next--;
  while (next + 1 < space.length && space[next + 1] > kept) next++;
  tokens.nextDropped = next;
  return tokens.start + kept + space.length - 1 - next;
}

/** Marks a box of kept tokens in the whole sequences. */
export function markKept({ a, b }: KeptPair, { aStart, aEnd, bStart, bEnd }: Box): void {
  if (aStart < aEnd) mark(a.changed, placeOf(a, aStart), placeOf(a, aEnd - 1) + 1);
  if (bStart < bEnd) mark(b.changed, placeOf(b, bStart), placeOf(b, bEnd - 1) + 1);
}
