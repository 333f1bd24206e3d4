// Sliding a histogram alignment can join a deletion to an insertion that has some of the same tokens. Since 2.54, git
// is seen to match those again: `514` to `024054` keeps both `5` and `4`, where sliding alone would keep only `4`.
import { type Changes, type TokenPair, wholeBox } from './box.js';
import { internPair } from './intern.js';
import { costBound, markLcs } from './mark-lcs.js';
import { scratchFlags, withScratch } from './scratch.js';
import { intoHunks, slideSide } from './slide.js';

/** Whether the two sides of the hunk at `at` share a token. `isInA` has a flag for each, all zero before and after. */
function sharesToken({ a, b }: TokenPair, corners: Int32Array, at: number, isInA: Uint8Array): boolean {
  for (let i = corners[at]; i < corners[at + 1]; i++) isInA[a[i]] = 1;
  let shares = false;
  for (let j = corners[at + 2]; j < corners[at + 3] && !shares; j++) shares = isInA[b[j]] === 1;
  for (let i = corners[at]; i < corners[at + 1]; i++) isInA[a[i]] = 0;
  return shares;
}

/** Adds the corners of an LCS alignment of one hunk to `realigned`. The sequence `slid` is aligned as the first. */
function alignHunk(
  pair: TokenPair,
  [aStart, aEnd, bStart, bEnd]: Int32Array,
  slid: keyof Changes,
  realigned: number[],
): void {
  const [a, b] = [pair.a.subarray(aStart, aEnd), pair.b.subarray(bStart, bEnd)];
  const changes = { a: scratchFlags(a.length), b: scratchFlags(b.length) };
  // With an alphabet of its own, a small hunk in a large file is cheap to align.
  const hunk = slid === 'a' ? internPair(a, b) : internPair(b, a);
  markLcs(hunk, wholeBox(hunk), slid === 'a' ? changes : { a: changes.b, b: changes.a }, costBound(hunk));
  intoHunks(changes).forEach((corner, at) => void realigned.push(corner + (at % 4 < 2 ? aStart : bStart)));
}

/** Slides the changes of one sequence, and aligns by LCS each hunk whose two sides then share a token. */
function slideAndRealign(pair: TokenPair, before: Int32Array, side: keyof Changes, isInA: Uint8Array): Int32Array {
  const corners = slideSide(pair, before, side);
  const realigned: number[] = [];
  let done = 0;
  for (let at = 0; at < corners.length; at += 4) {
    if (!sharesToken(pair, corners, at, isInA)) continue;
    while (done < at) realigned.push(corners[done++]);
    done += 4;
    withScratch(() => alignHunk(pair, corners.subarray(at, done), side, realigned));
  }
  if (done === 0) return corners;
  while (done < corners.length) realigned.push(corners[done++]);
  return Int32Array.from(realigned);
}

/** As `slideIntoHunks`, for a histogram alignment. An LCS needs none of this, as its hunks can share no token. */
export function realignIntoHunks(pair: TokenPair, changes: Changes): Int32Array {
  const isInA = scratchFlags(pair.alphabet);
  return slideAndRealign(pair, slideAndRealign(pair, intoHunks(changes), 'a', isInA), 'b', isInA);
}
