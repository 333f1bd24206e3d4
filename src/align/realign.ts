// Sliding a histogram alignment can join a deletion to an insertion that has some of the same tokens. Since 2.54, git
// is seen to match those again: `514` to `024054` keeps both `5` and `4`, where sliding alone would keep only `4`.
import { type TokenPair, wholeBox } from './box.js';
import { internPair } from './intern.js';
import { costBound, markLcs } from './mark-lcs.js';
import { type ChangedTokens, type Changes, mark, noChanges, pairRuns, type Runs, runsOf } from './runs.js';
import { scratchFlags, withScratch } from './scratch.js';
import { slideRuns } from './slide.js';

/** Whether the two sides of the hunk at `at` share a token. `isInA` has a flag for each, all zero before and after. */
function sharesToken({ a, b }: TokenPair, corners: Int32Array, at: number, isInA: Uint8Array): boolean {
  for (let i = corners[at]; i < corners[at + 1]; i++) isInA[a[i]] = 1;
  let shares = false;
  for (let j = corners[at + 2]; j < corners[at + 3] && !shares; j++) shares = isInA[b[j]] === 1;
  for (let i = corners[at]; i < corners[at + 1]; i++) isInA[a[i]] = 0;
  return shares;
}

function copyMarks(source: ChangedTokens, target: ChangedTokens, offset: number): void {
  const { fields, length } = runsOf(source);
  for (let at = 0; at < length; at += 3) mark(target, offset + fields[at], offset + fields[at + 1]);
}

/** Marks what an LCS of two ranges leaves out. With an alphabet of its own, a small hunk in a large file is cheap. */
function markHunk(
  pair: TokenPair,
  [aStart, aEnd, bStart, bEnd]: Int32Array,
  changes: Changes,
  isAFirst: boolean,
): void {
  const [a, b] = [pair.a.subarray(aStart, aEnd), pair.b.subarray(bStart, bEnd)];
  const hunk = isAFirst ? internPair(a, b) : internPair(b, a);
  const inHunk = noChanges(hunk);
  markLcs(hunk, wholeBox(hunk), inHunk, costBound(hunk));
  copyMarks(isAFirst ? inHunk.a : inHunk.b, changes.a, aStart);
  copyMarks(isAFirst ? inHunk.b : inHunk.a, changes.b, bStart);
}

/**
 * The runs after aligning by LCS each hunk whose two sides share a token, with the sequence that slid as the first.
 * Undefined if there is no such hunk.
 */
function realigned(pair: TokenPair, corners: Int32Array, didASlide: boolean, isInA: Uint8Array): Runs[] | undefined {
  let at = 0;
  while (at < corners.length && !sharesToken(pair, corners, at, isInA)) at += 4;
  if (at === corners.length) return undefined;
  const changes = noChanges(pair);
  for (at = 0; at < corners.length; at += 4) {
    if (sharesToken(pair, corners, at, isInA)) {
      withScratch(() => markHunk(pair, corners.subarray(at, at + 4), changes, didASlide));
    } else {
      mark(changes.a, corners[at], corners[at + 1]);
      mark(changes.b, corners[at + 2], corners[at + 3]);
    }
  }
  return [runsOf(changes.a), runsOf(changes.b)];
}

/** The corners of a histogram alignment's hunks. An LCS needs only sliding, as its hunks can share no token. */
export function slideAndRealign(pair: TokenPair, a: Runs, b: Runs): Int32Array {
  const isInA = scratchFlags(pair.alphabet);
  slideRuns(a, pair.a, b);
  const first = realigned(pair, pairRuns(a, b), true, isInA);
  if (first) [a, b] = first;
  slideRuns(b, pair.b, a);
  const corners = pairRuns(a, b);
  const second = realigned(pair, corners, false, isInA);
  return second ? pairRuns(second[0], second[1]) : corners;
}
