import { type TokenPair, wholeBox } from './box.js';
import { markHistogram } from './histogram.js';
import { costBound, markLcs } from './mark-lcs.js';
import type { Hunk } from './range.js';
import { slideAndRealign } from './realign.js';
import { noChanges, pairRuns, runsOf } from './runs.js';
import { withScratch } from './scratch.js';
import { slideRuns } from './slide.js';

/** `lcs` finds the fewest changes. `histogram` prefers to match rare lines, as `git merge` does. */
export type Algorithm = 'lcs' | 'histogram';

export const ALGORITHMS: readonly Algorithm[] = ['lcs', 'histogram'];

export interface Alignment {
  /** Four numbers for each hunk, so that a million lines need no million objects: start and end in `a`, then in `b`. */
  readonly corners: Int32Array;
  readonly minimal: boolean;
}

export function hunksOf({ corners }: Alignment, offset = 0): Hunk[] {
  const hunks: Hunk[] = [];
  for (let at = 0; at < corners.length; at += 4) {
    hunks.push({
      a: { start: offset + corners[at], end: offset + corners[at + 1] },
      b: { start: offset + corners[at + 2], end: offset + corners[at + 3] },
    });
  }
  return hunks;
}

/** How many tokens an alignment deletes and inserts. */
export function countEdits({ corners }: Alignment): number {
  let edits = 0;
  for (let at = 0; at < corners.length; at += 2) edits += corners[at + 1] - corners[at];
  return edits;
}

/** The hunks that turn `a` into `b`, in a scratch array. */
export function align(pair: TokenPair, algorithm: Algorithm = 'lcs', maxSteps: number = costBound(pair)): Alignment {
  const changes = noChanges(pair);
  if (algorithm === 'histogram') {
    withScratch(() => markHistogram(pair, changes));
    return { corners: slideAndRealign(pair, runsOf(changes.a), runsOf(changes.b)), minimal: false };
  }
  const minimal = withScratch(() => markLcs(pair, wholeBox(pair), changes, maxSteps));
  const a = runsOf(changes.a);
  const b = runsOf(changes.b);
  slideRuns(a, pair.a, b);
  slideRuns(b, pair.b, a);
  return { corners: pairRuns(a, b), minimal };
}
