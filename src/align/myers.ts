// The middle snake of Myers, "An O(ND) Difference Algorithm and Its Variations" (1986), section 4b.
import type { Box, Split, TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/** Following matches is a predictable loop, which passes about eight tokens in the time of one step. */
const MATCHES_PER_STEP_BITS = 3;

/**
 * The furthest-reaching paths from one corner of a box that all have the same number of edits. Distances count from
 * that corner, so the same code searches in both directions.
 *
 * The paper names a path by its diagonal. Here it is named by how many of its edits are deletions, which says the same
 * (diagonal = deletions - insertions) and lets the paths lie side by side.
 */
class Wavefront {
  edits = 0;
  /** The paths that fit in the box have from `fewest` to `most` deletions. */
  fewest = 0;
  most = 0;
  /** By its number of deletions, how many tokens of `a` each path has passed. */
  readonly passed: Int32Array;
  /** The most that any of them has passed. */
  furthest = 0;

  constructor(
    private readonly pair: TokenPair,
    private readonly direction: 'forward' | 'backward',
  ) {
    this.passed = scratchInts(pair.a.length + 1);
  }

  /** The box is trimmed, so the path with no edits cannot leave the corner. */
  restart(): void {
    this.edits = this.fewest = this.most = this.furthest = this.passed[0] = 0;
  }

  /** Allows one more edit, and follows each path along the matches after it (its snake). Returns the steps taken. */
  advance({ aStart, aEnd, bStart, bEnd }: Box): number {
    const { passed } = this;
    const isForward = this.direction === 'forward';
    const { a, b } = this.pair;
    const aLength = aEnd - aStart;
    const bLength = bEnd - bStart;
    const edits = ++this.edits;
    const fewest = Math.max(0, edits - bLength);
    const most = Math.min(edits, aLength);
    let furthest = 0;
    let steps = most - fewest + 1;
    // An insertion extends the path with as many deletions, and a deletion extends the path with one fewer.
    let byInsertion = most > this.most ? 0 : passed[most];
    for (let deletions = most; deletions >= fewest; deletions--) {
      const oneFewer = deletions > 0 ? passed[deletions - 1] : -1;
      const diagonal = 2 * deletions - edits;
      const edge = Math.min(aLength, bLength + diagonal);
      const start = Math.max(byInsertion, oneFewer + 1);
      let x = start;
      if (isForward) while (x < edge && a[aStart + x] === b[bStart + x - diagonal]) x++;
      else while (x < edge && a[aEnd - 1 - x] === b[bEnd - 1 - x + diagonal]) x++;
      passed[deletions] = x;
      if (x > furthest) furthest = x;
      steps += (x - start) >> MATCHES_PER_STEP_BITS;
      byInsertion = oneFewer;
    }
    this.fewest = fewest;
    this.most = most;
    this.furthest = furthest;
    return steps;
  }
}

/** Searches from opposite corners of a box in turn, until two paths overlap. Quick when there are few edits. */
export class MyersSearch {
  private readonly forward: Wavefront;
  private readonly backward: Wavefront;

  constructor(pair: TokenPair) {
    this.forward = new Wavefront(pair, 'forward');
    this.backward = new Wavefront(pair, 'backward');
  }

  /** The cell half-way along a shortest edit path through a trimmed box, or undefined if `maxSteps` are too few. */
  split(box: Box, maxSteps: number): Split | undefined {
    const { forward, backward } = this;
    const lengthDifference = box.aEnd - box.aStart - (box.bEnd - box.bStart);
    forward.restart();
    backward.restart();
    for (let steps = 0; steps <= maxSteps; ) {
      const latest = forward.edits > backward.edits ? backward : forward;
      steps += latest.advance(box);
      // A whole path deletes `lengthDifference` more tokens than it inserts, so only every other total is possible.
      const twiceDeletions = forward.edits + backward.edits + lengthDifference;
      const split = twiceDeletions & 1 ? undefined : this.overlap(box, twiceDeletions >> 1, latest);
      if (split) return split;
    }
    return undefined;
  }

  /** Looks for a path from each corner that together make `deletions` deletions and pass all of `a`. */
  private overlap(box: Box, deletions: number, latest: Wavefront): Split | undefined {
    const { forward, backward } = this;
    const aLength = box.aEnd - box.aStart;
    if (forward.furthest + backward.furthest < aLength) return undefined;
    const fewest = Math.max(forward.fewest, deletions - backward.most);
    // Of equally short paths, this takes the one that deletes first, as `git diff` is seen to do.
    for (let before = Math.min(forward.most, deletions - backward.fewest); before >= fewest; before--) {
      const fromStart = forward.passed[before];
      const fromEnd = backward.passed[deletions - before];
      if (fromStart + fromEnd < aLength) continue;
      const x = latest === forward ? fromStart : aLength - fromEnd;
      const y = x - (2 * before - forward.edits);
      return { a: box.aStart + x, b: box.bStart + y, editsBefore: forward.edits, editsAfter: backward.edits };
    }
    return undefined;
  }
}
