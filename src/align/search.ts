import { forEachGapBetweenAnchors } from './anchors.js';
import { BitParallelSearch, bitParallelSteps } from './bit-parallel.js';
import {
  type Box,
  boxAfter,
  boxBefore,
  type Changes,
  isFlat,
  markChanged,
  type Split,
  type TokenPair,
  trimmed,
} from './box.js';
import { MyersSearch } from './myers.js';

/** A step of Myers's search branches unpredictably, and takes about as long as this many word operations. */
const MYERS_STEP_COST = 8;
/** Below this many steps, Myers's search wins whatever the box, because it has nothing to set up. */
const MYERS_MIN_STEPS = 256;
/** Past the cost bound, a box is aligned this many tokens at a time, for a constant cost a token. */
const WINDOW = 2048;

/** Finds a longest common subsequence by splitting the table along its path, until each piece has an empty side. */
export class LcsSearch {
  private myersSearch: MyersSearch | undefined;
  private bitParallelSearch: BitParallelSearch | undefined;

  constructor(
    private readonly pair: TokenPair,
    private readonly changes: Changes,
  ) {}

  private get myers(): MyersSearch {
    this.myersSearch ??= new MyersSearch(this.pair);
    return this.myersSearch;
  }

  private get bitParallel(): BitParallelSearch {
    this.bitParallelSearch ??= new BitParallelSearch(this.pair);
    return this.bitParallelSearch;
  }

  /**
   * Marks the fewest changes, or returns false with nothing marked if the first split takes over `maxSteps`.
   * The later splits need no bound: together they cost about as much as the first.
   */
  alignExactly(whole: Box, maxSteps = Number.POSITIVE_INFINITY): boolean {
    const boxes = [whole];
    const knownEdits = [0];
    let limit = maxSteps;
    for (let next = boxes.pop(); next; next = boxes.pop()) {
      const edits = knownEdits.pop() ?? 0;
      const box = trimmed(this.pair, next);
      if (isFlat(box) || edits === box.aEnd - box.aStart + box.bEnd - box.bStart) {
        markChanged(this.changes, box);
        continue;
      }
      const split = this.split(box, edits, limit);
      if (!split) return false;
      limit = Number.POSITIVE_INFINITY;
      boxes.push(boxAfter(box, split.a, split.b), boxBefore(box, split.a, split.b));
      knownEdits.push(split.editsAfter, split.editsBefore);
    }
    return true;
  }

  /** Marks a valid alignment in close to linear time. */
  alignRoughly(whole: Box): void {
    forEachGapBetweenAnchors(this.pair, whole, (gap) => {
      let box = trimmed(this.pair, gap);
      while (box.aEnd - box.aStart > WINDOW && box.bEnd - box.bStart > WINDOW) {
        const { a, b } = this.bitParallel.split(boxBefore(box, box.aStart + WINDOW, box.bStart + WINDOW));
        this.alignExactly(boxBefore(box, a, b));
        box = trimmed(this.pair, boxAfter(box, a, b));
      }
      if (isFlat(box)) markChanged(this.changes, box);
      else this.alignExactly(box);
    });
  }

  /** Splits by the cheaper method. `edits` is 0 while unknown, and then Myers's search gets a limited try. */
  private split(box: Box, edits: number, maxSteps: number): Split | undefined {
    // A single row cannot be halved, and has so few diagonals that Myers's search is linear.
    if (box.aEnd - box.aStart === 1) return this.myers.split(box, Number.POSITIVE_INFINITY, edits);
    const steps = bitParallelSteps(box);
    const myersSteps = MYERS_MIN_STEPS + Math.min(steps, maxSteps) / MYERS_STEP_COST;
    const split = (edits * edits) / 4 <= myersSteps ? this.myers.split(box, myersSteps, edits) : undefined;
    return split ?? (steps <= maxSteps ? this.bitParallel.split(box) : undefined);
  }
}
