// Myers, "An O(ND) Difference Algorithm and Its Variations" (1986), section 4b: search from both corners at once.
import type { Box, Split, TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

const BEFORE_START = -2;
const PAST_END = 0x3fffffff;

export class MyersSearch {
  /** For each diagonal `i - j`, the furthest `i` reached from the top left corner, and from the bottom right. */
  private readonly forward: Int32Array;
  private readonly backward: Int32Array;

  constructor(private readonly pair: TokenPair) {
    const diagonals = pair.a.length + pair.b.length + 3;
    this.forward = scratchInts(diagonals);
    this.backward = scratchInts(diagonals);
  }

  /** Where the two searches of a trimmed box meet, or undefined if that takes more than `maxSteps`. */
  split({ aStart, aEnd, bStart, bEnd }: Box, maxSteps: number): Split | undefined {
    const { forward, backward } = this;
    const { a, b } = this.pair;
    // Diagonals are numbered `i - j + origin`, which is never negative.
    const origin = b.length + 1;
    const lowest = aStart - bEnd + origin;
    const highest = aEnd - bStart + origin;
    let forwardLow = aStart - bStart + origin;
    let forwardHigh = forwardLow;
    let backwardLow = aEnd - bEnd + origin;
    let backwardHigh = backwardLow;
    const meetsGoingForward = ((forwardLow - backwardLow) & 1) === 1;
    forward[forwardLow] = aStart;
    backward[backwardLow] = aEnd;

    for (let edits = 1, steps = 0; steps <= maxSteps; edits++) {
      forward[forwardLow > lowest ? forwardLow - 2 : lowest - 1] = BEFORE_START;
      forward[forwardHigh < highest ? forwardHigh + 2 : highest + 1] = BEFORE_START;
      forwardLow += forwardLow > lowest ? -1 : 1;
      forwardHigh += forwardHigh < highest ? 1 : -1;
      for (let diagonal = forwardHigh; diagonal >= forwardLow; diagonal -= 2) {
        const from = Math.max(forward[diagonal - 1] + 1, forward[diagonal + 1]);
        let i = from;
        let j = i - diagonal + origin;
        while (i < aEnd && j < bEnd && a[i] === b[j]) {
          i++;
          j++;
        }
        forward[diagonal] = i;
        steps += 1 + ((i - from) >> 3);
        if (meetsGoingForward && diagonal >= backwardLow && diagonal <= backwardHigh && backward[diagonal] <= i) {
          return { a: i, b: j, editsBefore: edits, editsAfter: edits - 1 };
        }
      }

      backward[backwardLow > lowest ? backwardLow - 2 : lowest - 1] = PAST_END;
      backward[backwardHigh < highest ? backwardHigh + 2 : highest + 1] = PAST_END;
      backwardLow += backwardLow > lowest ? -1 : 1;
      backwardHigh += backwardHigh < highest ? 1 : -1;
      for (let diagonal = backwardHigh; diagonal >= backwardLow; diagonal -= 2) {
        const from = Math.min(backward[diagonal - 1], backward[diagonal + 1] - 1);
        let i = from;
        let j = i - diagonal + origin;
        while (i > aStart && j > bStart && a[i - 1] === b[j - 1]) {
          i--;
          j--;
        }
        backward[diagonal] = i;
        steps += 1 + ((from - i) >> 3);
        if (!meetsGoingForward && diagonal >= forwardLow && diagonal <= forwardHigh && i <= forward[diagonal]) {
          return { a: i, b: j, editsBefore: edits, editsAfter: edits };
        }
      }
    }
    return undefined;
  }
}
