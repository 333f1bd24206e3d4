// The middle snake of Myers, "An O(ND) Difference Algorithm and Its Variations" (1986), section 4b.
import type { Box, Split, TokenPair } from './box.js';
import { editFloor } from './edit-floor.js';
import { scratchInts } from './scratch.js';

/** Following matches is a predictable loop, which passes about eight tokens in the time of one step. */
const MATCHES_PER_STEP_BITS = 3;
/** A search that takes more steps than this, beyond following its matches, is worth pruning. */
const STEPS_BEFORE_PRUNING = 1 << 16;

/**
 * The furthest-reaching paths from one corner of a box that all have the same number of edits. Distances count from
 * that corner, so the same code searches in both directions.
 *
 * The paper names a path by its diagonal. Here it is named by how many of its edits are deletions, which says the same
 * (diagonal = deletions - insertions) and lets the paths lie side by side.
 */
class Wavefront {
  edits = 0;
  /** The paths that fit in the box, and were not pruned, have from `fewest` to `most` deletions. */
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

  /**
   * Allows one more edit, and follows each path along the matches after it (its snake). Returns the steps taken, with
   * one for each pruned path, so that pruning does not move the cost bound.
   */
  advance({ aStart, aEnd, bStart, bEnd }: Box): number {
    const { passed } = this;
    const isForward = this.direction === 'forward';
    const { a, b } = this.pair;
    const aLength = aEnd - aStart;
    const bLength = bEnd - bStart;
    const edits = ++this.edits;
    const fewest = Math.max(this.fewest, edits - bLength);
    const most = Math.min(this.most + 1, aLength);
    let furthest = 0;
    let steps = Math.min(edits, aLength) - Math.max(0, edits - bLength) + 1;
    // An insertion extends the path with as many deletions, and a deletion extends the path with one fewer.
    let byInsertion = most > this.most ? 0 : passed[most];
    for (let deletions = most; deletions >= fewest; deletions--) {
      const oneFewer = deletions > this.fewest ? passed[deletions - 1] : -1;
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

  /** Drops the outer paths that cannot finish within `mostEdits`. No shortest path is lost if it has no more. */
  prune({ aStart, aEnd }: Box, floor: Int32Array, mostEdits: number): void {
    const isHopeless = (deletions: number): boolean => {
      const x = Math.min(this.passed[deletions], aEnd - aStart);
      const ahead = this.direction === 'forward' ? floor[aEnd] - floor[aStart + x] : floor[aEnd - x] - floor[aStart];
      return this.edits + ahead - 1 > mostEdits;
    };
    while (this.fewest <= this.most && isHopeless(this.fewest)) this.fewest++;
    while (this.fewest < this.most && isHopeless(this.most)) this.most--;
  }
}

/** Searches from opposite corners of a box in turn, until two paths overlap. Quick when there are few edits. */
export class MyersSearch {
  private readonly forward: Wavefront;
  private readonly backward: Wavefront;
  private floor: Int32Array | undefined;

  constructor(private readonly pair: TokenPair) {
    this.forward = new Wavefront(pair, 'forward');
    this.backward = new Wavefront(pair, 'backward');
  }

  /**
   * The cell half-way along a shortest edit path through a trimmed box, or undefined if `maxSteps` are too few.
   * `edits` is the length of that path, or 0 while unknown.
   */
  split(box: Box, maxSteps: number, edits: number): Split | undefined {
    const firstSteps = STEPS_BEFORE_PRUNING + ((box.aEnd - box.aStart) >> 2);
    if (!this.floor || edits > 0) {
      const split = this.search(box, edits > 0 ? maxSteps : Math.min(maxSteps, firstSteps), edits || Infinity);
      if (split || edits > 0 || maxSteps <= firstSteps) return split || undefined;
    }
    // The steps grow with the square of the edits. Scattered edits are few more than their floor, so try such limits.
    this.floor ??= editFloor(this.pair);
    const least = this.floor[box.aEnd] - this.floor[box.aStart];
    for (let slack = (least >> 6) + 16; ; slack *= 2) {
      const split = this.search(box, maxSteps, 4 * slack < least ? least + slack : Infinity);
      if (split !== false) return split;
    }
  }

  /** As `split`, but false if the path has over `mostEdits` edits. */
  private search(box: Box, maxSteps: number, mostEdits: number): Split | undefined | false {
    const { forward, backward } = this;
    const lengthDifference = box.aEnd - box.aStart - (box.bEnd - box.bStart);
    forward.restart();
    backward.restart();
    for (let steps = 0; steps <= maxSteps; ) {
      const latest = forward.edits > backward.edits ? backward : forward;
      steps += latest.advance(box);
      if (this.floor) latest.prune(box, this.floor, mostEdits);
      if (latest.fewest > latest.most || forward.edits + backward.edits > mostEdits) return false;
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
