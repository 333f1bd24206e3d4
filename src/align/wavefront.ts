import type { Box, TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/** Following matches is a predictable loop, which passes about eight tokens in the time of one step. */
const MATCHES_PER_STEP_BITS = 3;

/**
 * The furthest-reaching paths from one corner of a box that all have the same number of edits. Distances count from
 * that corner, so the same code searches in both directions.
 *
 * Myers names a path by its diagonal. Here it is named by how many of its edits are deletions, which says the same
 * (diagonal = deletions - insertions) and lets the paths lie side by side.
 */
export interface Wavefront {
  readonly isForward: boolean;
  edits: number;
  /** The paths that fit in the box, and were not pruned, have from `fewest` to `most` deletions. */
  fewest: number;
  most: number;
  /** By its number of deletions, how many tokens of `a` each path has passed. */
  readonly passed: Int32Array;
  /** The most that any of them has passed. */
  furthest: number;
}

export function wavefront({ a }: TokenPair, isForward: boolean): Wavefront {
  return { isForward, edits: 0, fewest: 0, most: 0, passed: scratchInts(a.length + 1), furthest: 0 };
}

/** The box is trimmed, so the path with no edits cannot leave the corner. */
export function restart(front: Wavefront): void {
  front.edits = front.fewest = front.most = front.furthest = front.passed[0] = 0;
}

/**
 * Allows one more edit, and follows each path along the matches after it (its snake). Returns the steps taken, with one
 * for each pruned path, so that pruning does not move the cost bound.
 */
export function advance(front: Wavefront, { a, b }: TokenPair, { aStart, aEnd, bStart, bEnd }: Box): number {
  const { passed, isForward, fewest: fewestBefore } = front;
  const aLength = aEnd - aStart;
  const bLength = bEnd - bStart;
  const edits = ++front.edits;
  const fewest = Math.max(fewestBefore, edits - bLength);
  const most = Math.min(front.most + 1, aLength);
  let furthest = 0;
  let steps = Math.min(edits, aLength) - Math.max(0, edits - bLength) + 1;
  // An insertion extends the path with as many deletions, and a deletion extends the path with one fewer.
  let byInsertion = most > front.most ? 0 : passed[most];
  for (let deletions = most; deletions >= fewest; deletions--) {
    const oneFewer = deletions > fewestBefore ? passed[deletions - 1] : -1;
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
  front.fewest = fewest;
  front.most = most;
  front.furthest = furthest;
  return steps;
}

/** The fewest edits that a path can have once it is whole, going by `editFloor`. */
function leastEdits(front: Wavefront, { aStart, aEnd }: Box, floor: Int32Array, deletions: number): number {
  const x = Math.min(front.passed[deletions], aEnd - aStart);
  return front.edits - 1 + (front.isForward ? floor[aEnd] - floor[aStart + x] : floor[aEnd - x] - floor[aStart]);
}

/** Drops the outer paths that cannot finish within `mostEdits`. No shortest path is lost if it has no more. */
export function prune(front: Wavefront, box: Box, floor: Int32Array, mostEdits: number): void {
  while (front.fewest <= front.most && leastEdits(front, box, floor, front.fewest) > mostEdits) front.fewest++;
  while (front.fewest < front.most && leastEdits(front, box, floor, front.most) > mostEdits) front.most--;
}
