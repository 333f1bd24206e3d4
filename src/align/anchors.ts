// Bram Cohen's patience idea: tokens that occur once in each sequence almost surely belong together.
import { type Box, boxBefore, type TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

const ABSENT = -1;
const REPEATED = -2;

/** By token, its position if it occurs once in the range, and else a negative number. */
export function onlyPositions(tokens: Int32Array, start: number, end: number, alphabet: number): Int32Array {
  const positions = scratchInts(alphabet).fill(ABSENT);
  // Arithmetic, as the processor cannot foresee which tokens are new.
  for (let i = start; i < end; i++)
    positions[tokens[i]] = REPEATED + +(positions[tokens[i]] === ABSENT) * (i - REPEATED);
  return positions;
}

/**
 * Visits the boxes left between the longest chain of unique tokens that have the same order in both sequences. It
 * passes over a box after an anchor whose two ranges are equal.
 */
export function forEachGapBetweenAnchors({ a, b, alphabet }: TokenPair, box: Box, visit: (gap: Box) => void): void {
  const inA = onlyPositions(a, box.aStart, box.aEnd, alphabet);
  const inB = onlyPositions(b, box.bStart, box.bEnd, alphabet);
  // Of the chains with `n + 1` anchors, the one that ends earliest in `b` ends at `a[chainEnds[n]]`.
  const chainEnds = scratchInts(a.length);
  const previous = scratchInts(a.length);
  let longest = 0;
  for (let i = box.aStart; i < box.aEnd; i++) {
    const j = inB[a[i]];
    if (j < 0 || inA[a[i]] < 0) continue;
    // Most anchors are in order, and lengthen the longest chain.
    let low = longest > 0 && inB[a[chainEnds[longest - 1]]] < j ? longest : 0;
    let high = longest;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (inB[a[chainEnds[middle]]] < j) low = middle + 1;
      else high = middle;
    }
    previous[i] = low > 0 ? chainEnds[low - 1] : ABSENT;
    chainEnds[low] = i;
    if (low === longest) longest++;
  }

  let { aEnd, bEnd } = box;
  for (let i = longest > 0 ? chainEnds[longest - 1] : ABSENT; i !== ABSENT; i = previous[i]) {
    const j = inB[a[i]];
    let equal = 1;
    while (i + equal < aEnd && a[i + equal] === b[j + equal]) equal++;
    if (i + equal < aEnd || j + equal !== bEnd) visit({ aStart: i + 1, aEnd, bStart: j + 1, bEnd });
    aEnd = i;
    bEnd = j;
  }
  visit(boxBefore(box, aEnd, bEnd));
}
