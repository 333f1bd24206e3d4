// The middle snake of Myers, "An O(ND) Difference Algorithm and Its Variations" (1986), section 4b.
import type { Box, Split, TokenPair } from './box.js';
import { editFloor } from './edit-floor.js';
import { advance, prune, restart, type Wavefront, wavefront } from './wavefront.js';

/** A search that takes more steps than this, beyond following its matches, is worth pruning. */
const STEPS_BEFORE_PRUNING = 1 << 16;

/** Searches from opposite corners of a box in turn, until two paths overlap. Quick when there are few edits. */
export interface MyersSearch {
  readonly pair: TokenPair;
  readonly forward: Wavefront;
  readonly backward: Wavefront;
  floor: Int32Array | undefined;
}

export function myersSearch(pair: TokenPair): MyersSearch {
  return { pair, forward: wavefront(pair, true), backward: wavefront(pair, false), floor: undefined };
}

/** Looks for a path from each corner that together make `deletions` deletions and pass all of `a`. */
function overlap(
  { forward, backward }: MyersSearch,
  box: Box,
  deletions: number,
  latest: Wavefront,
): Split | undefined {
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

/** As `splitByMyers`, but false if the path has over `mostEdits` edits. */
function splitWithin(search: MyersSearch, box: Box, maxSteps: number, mostEdits: number): Split | undefined | false {
  const { pair, forward, backward, floor } = search;
  const lengthDifference = box.aEnd - box.aStart - (box.bEnd - box.bStart);
  restart(forward);
  restart(backward);
  for (let steps = 0; steps <= maxSteps; ) {
    const latest = forward.edits > backward.edits ? backward : forward;
    steps += advance(latest, pair, box);
    if (floor) prune(latest, box, floor, mostEdits);
    if (latest.fewest > latest.most || forward.edits + backward.edits > mostEdits) return false;
    // A whole path deletes `lengthDifference` more tokens than it inserts, so only every other total is possible.
    const twiceDeletions = forward.edits + backward.edits + lengthDifference;
    const split = twiceDeletions & 1 ? undefined : overlap(search, box, twiceDeletions >> 1, latest);
    if (split) return split;
  }
  return undefined;
}

/**
 * The cell half-way along a shortest edit path through a trimmed box, or undefined if `maxSteps` are too few.
 * `edits` is the length of that path, or 0 while unknown.
 */
export function splitByMyers(search: MyersSearch, box: Box, maxSteps: number, edits: number): Split | undefined {
  if (!search.floor || edits > 0) {
    const steps = edits > 0 ? maxSteps : Math.min(maxSteps, STEPS_BEFORE_PRUNING + ((box.aEnd - box.aStart) >> 2));
    const split = splitWithin(search, box, steps, edits || Infinity);
    if (split || steps === maxSteps) return split || undefined;
  }
  // The steps grow with the square of the edits. Scattered edits are few more than their floor, so try such limits.
  search.floor ??= editFloor(search.pair);
  const least = search.floor[box.aEnd] - search.floor[box.aStart];
  for (let slack = (least >> 6) + 16; ; slack *= 2) {
    const split = splitWithin(search, box, maxSteps, 4 * slack < least ? least + slack : Infinity);
    if (split !== false) return split;
  }
}
