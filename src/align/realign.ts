// Sliding a histogram alignment can join a deletion to an insertion that has some of the same tokens. Since 2.54, git
// is seen to match those again: `514` to `024054` keeps both `5` and `4`, where sliding alone would keep only `4`.
import { type Changes, type TokenPair, wholeBox } from './box.js';
import { internPair } from './intern.js';
import { costBound, markLcs } from './mark-lcs.js';
import { scratchFlags, withScratch } from './scratch.js';
import { slideIntoHunks } from './slide.js';

/** `isInA` has a flag for each token, all zero before and after. */
function sharesToken(a: Int32Array, b: Int32Array, isInA: Uint8Array): boolean {
  for (let i = 0; i < a.length; i++) isInA[a[i]] = 1;
  let shares = false;
  for (let j = 0; j < b.length && !shares; j++) shares = isInA[b[j]] === 1;
  for (let i = 0; i < a.length; i++) isInA[a[i]] = 0;
  return shares;
}

/** Slides the changes in `a`, and aligns by LCS each hunk whose two sides then share a token. Updates `changes`. */
function slideAndRealign(pair: TokenPair, changes: Changes): void {
  const corners = slideIntoHunks(pair, changes, ['a']);
  const isInA = scratchFlags(pair.alphabet);
  changes.a.fill(0);
  for (let at = 0; at < corners.length; at += 4) {
    const aStart = corners[at];
    const aEnd = corners[at + 1];
    const bStart = corners[at + 2];
    const bEnd = corners[at + 3];
    for (let i = aStart; i < aEnd; i++) changes.a[i] = 1;
    if (aStart === aEnd || bStart === bEnd) continue;
    const [a, b] = [pair.a.subarray(aStart, aEnd), pair.b.subarray(bStart, bEnd)];
    if (!sharesToken(a, b, isInA)) continue;
    // With an alphabet of its own, a small hunk in a large file is cheap to align.
    const hunk = internPair(a, b);
    const inHunk = { a: changes.a.subarray(aStart, aEnd).fill(0), b: changes.b.subarray(bStart, bEnd).fill(0) };
    withScratch(() => markLcs(hunk, wholeBox(hunk), inHunk, costBound(hunk)));
  }
}

/** As `slideIntoHunks`, for a histogram alignment. An LCS needs none of this, as its hunks can share no token. */
export function realignIntoHunks(pair: TokenPair, changes: Changes): Int32Array {
  withScratch(() => slideAndRealign(pair, changes));
  withScratch(() => slideAndRealign({ ...pair, a: pair.b, b: pair.a }, { a: changes.b, b: changes.a }));
  return slideIntoHunks(pair, changes, []);
}
