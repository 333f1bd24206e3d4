import { type TokenPair, wholeBox } from './box.js';
import { markHistogram } from './histogram.js';
import { costBound, markLcs } from './mark-lcs.js';
import type { Hunk } from './range.js';
import { scratchFlags, withScratch } from './scratch.js';
import { slideIntoHunks } from './slide.js';

/** `lcs` finds the fewest changes. `histogram` prefers to match rare lines, as `git merge` does. */
export type Algorithm = 'lcs' | 'histogram';

export const ALGORITHMS: readonly Algorithm[] = ['lcs', 'histogram'];

/** The differences between two sequences. */
export interface Diff {
  /** In order, with at least one unchanged item between any two. */
  readonly hunks: readonly Hunk[];
  /** False when there may be a shorter diff: the cost bound was reached, or `histogram` was asked for. */
  readonly minimal: boolean;
}

export function align(pair: TokenPair, algorithm: Algorithm = 'lcs', maxSteps: number = costBound(pair)): Diff {
  return withScratch(() => {
    const changes = { a: scratchFlags(pair.a.length), b: scratchFlags(pair.b.length) };
    let minimal = false;
    if (algorithm === 'histogram') markHistogram(pair, changes);
    else minimal = markLcs(pair, wholeBox(pair), changes, maxSteps);
    return { hunks: slideIntoHunks(pair, changes), minimal };
  });
}
