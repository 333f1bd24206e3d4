import { forEachGapBetweenAnchors } from './anchors.js';
import { type BitParallelSearch, bitParallelSearch, bitParallelSteps, splitByBits } from './bit-parallel.js';
import { type Box, boxAfter, boxBefore, isFlat, type Split, trimmed } from './box.js';
import { type KeptPair, markKept } from './kept-tokens.js';
import { type MyersSearch, myersSearch, splitByMyers } from './myers.js';

/** A step of Myers's search branches unpredictably, and takes about as long as this many word operations. */
const MYERS_STEP_COST = 8;
/** Below this many steps, Myers's search wins whatever the box, because it has nothing to set up. */
const MYERS_MIN_STEPS = 256;
/** Past the cost bound, a box is aligned this many tokens at a time, for a constant cost a token. */
const WINDOW = 2048;

/** Finds a longest common subsequence by splitting the table along its path, until each piece has an empty side. */
interface LcsSearch {
  readonly kept: KeptPair;
  /** Each is set up when it is first needed. */
  myers: MyersSearch | undefined;
  bitParallel: BitParallelSearch | undefined;
}

export function lcsSearch(kept: KeptPair): LcsSearch {
  return { kept, myers: undefined, bitParallel: undefined };
}

function splitMiddleRow(search: LcsSearch, box: Box): Split {
  search.bitParallel ??= bitParallelSearch(search.kept.pair);
  return splitByBits(search.bitParallel, box);
}

/** Splits by the cheaper method. `edits` is 0 while unknown, and then Myers's search gets a limited try. */
function splitBox(search: LcsSearch, box: Box, edits: number, maxSteps: number): Split | undefined {
  search.myers ??= myersSearch(search.kept.pair);
  const steps = bitParallelSteps(box);
  // A single row cannot be halved, and has so few diagonals that Myers's search is linear.
  const isRow = box.aEnd - box.aStart === 1;
  const myersSteps = isRow ? Infinity : MYERS_MIN_STEPS + Math.min(steps, maxSteps) / MYERS_STEP_COST;
  const split = (edits * edits) / 4 <= myersSteps ? splitByMyers(search.myers, box, myersSteps, edits) : undefined;
  return split ?? (steps <= maxSteps ? splitMiddleRow(search, box) : undefined);
}

/**
 * Marks the fewest changes, or returns false with nothing marked if the first split takes over `maxSteps`.
 * The later splits need no bound: together they cost about as much as the first.
 */
export function alignExactly(search: LcsSearch, whole: Box, maxSteps = Infinity): boolean {
  const boxes = [whole];
  const knownEdits = [0];
  let limit = maxSteps;
  for (let next = boxes.pop(); next; next = boxes.pop()) {
    const edits = knownEdits.pop() ?? 0;
    const box = trimmed(search.kept.pair, next);
    if (isFlat(box) || edits === box.aEnd - box.aStart + box.bEnd - box.bStart) {
      markKept(search.kept, box);
      continue;
    }
    const split = splitBox(search, box, edits, limit);
    if (!split) return false;
    limit = Infinity;
    boxes.push(boxAfter(box, split.a, split.b), boxBefore(box, split.a, split.b));
    knownEdits.push(split.editsAfter, split.editsBefore);
  }
  return true;
}

/** Marks a valid alignment in close to linear time. */
export function alignRoughly(search: LcsSearch, whole: Box): void {
  const { pair } = search.kept;
  forEachGapBetweenAnchors(pair, whole, (gap) => {
    let box = trimmed(pair, gap);
    while (box.aEnd - box.aStart > WINDOW && box.bEnd - box.bStart > WINDOW) {
      const { a, b } = splitMiddleRow(search, boxBefore(box, box.aStart + WINDOW, box.bStart + WINDOW));
      alignExactly(search, boxBefore(box, a, b));
      box = trimmed(pair, boxAfter(box, a, b));
    }
    if (isFlat(box)) markKept(search.kept, box);
    else alignExactly(search, box);
  });
}
