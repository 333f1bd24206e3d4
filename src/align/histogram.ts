// Histogram alignment: match the longest run that holds the rarest token, then do the same on either side of it.
// The algorithm comes from JGit, whose HistogramDiff extends Bram Cohen's patience diff to lines that are not unique.
import { type Box, boxAfter, boxBefore, isFlat, type TokenPair, wholeBox } from './box.js';
import { costBound, markLcs } from './mark-lcs.js';
import { moveTo, type Occurrences, occurrencesIn } from './occurrences.js';
import { type Changes, markChanged } from './runs.js';
import { scratchInts, withScratch } from './scratch.js';

/** A token that occurs more often than this says nothing about where it belongs. */
const MAX_OCCURRENCES = 64;
const NONE = -1;

interface RareRunFinder {
  readonly pair: TokenPair;
  /** Tokens visited so far, for the cost bound. It grows quadratically if each run lies at the edge of its box. */
  steps: number;
  readonly inA: Occurrences;
  /** At `2 * j`, the last run followed from `b[j]`: where in `a`, and then how far. Inner boxes meet it again. */
  readonly followed: Int32Array;
}

/** The run to match in a box. */
function findRareRun(
  finder: RareRunFinder,
  { aStart, aEnd, bStart, bEnd }: Box,
): Box | 'nothing-shared' | 'nothing-rare' {
  moveTo(finder.inA, aStart, aEnd);
  const { byToken, next } = finder.inA;
  const { a, b } = finder.pair;
  let steps = aEnd - aStart + bEnd - bStart;
  let bestA = NONE;
  let bestB = NONE;
  let bestLength = 1;
  let bestRarity = MAX_OCCURRENCES + 1;
  let sharesAny = false;
  for (let j = bStart, nextJ = j + 1; j < bEnd; j = nextJ++) {
    const count = byToken[2 * b[j]];
    if (count === 0) continue;
    sharesAny = true;
    if (count > bestRarity) continue;
    for (let i = byToken[2 * b[j] + 1]; i < aEnd; ) {
      let before = 0;
      while (i - before > aStart && j - before > bStart && a[i - before - 1] === b[j - before - 1]) before++;
      const after = follow(finder, i, j, Math.min(aEnd - i, bEnd - j));
      const runEnd = i + after;
      let rarity = count;
      for (let k = i - before; k < runEnd && rarity > 1; k++) rarity = Math.min(rarity, byToken[2 * a[k]]);
      if (before + after > bestLength || rarity < bestRarity) {
        bestA = i - before;
        bestB = j - before;
        bestLength = before + after;
        bestRarity = rarity;
      }
      steps += before + after;
      if (j + after > nextJ) nextJ = j + after;
      if (count === 1) break;
      while (i < runEnd) i = next[i];
    }
  }
  finder.steps += steps;
  if (bestRarity > MAX_OCCURRENCES) return sharesAny ? 'nothing-rare' : 'nothing-shared';
  return { aStart: bestA, aEnd: bestA + bestLength, bStart: bestB, bEnd: bestB + bestLength };
}

/** How many tokens match from `a[i]` and `b[j]` on, up to `room`. */
function follow({ pair: { a, b }, followed }: RareRunFinder, i: number, j: number, room: number): number {
  let length = followed[2 * j] === i ? followed[2 * j + 1] : 1;
  if (length > room) length = room;
  while (length < room && a[i + length] === b[j + length]) length++;
  followed[2 * j] = i;
  followed[2 * j + 1] = length;
  return length;
}

/** Marks a histogram alignment. Boxes with no rare token, and those left at the cost bound, are aligned by LCS. */
export function markHistogram(pair: TokenPair, changes: Changes): void {
  const maxSteps = costBound(pair);
  const finder = { pair, steps: 0, inA: occurrencesIn(pair), followed: scratchInts(2 * pair.b.length).fill(NONE) };
  const boxes = [wholeBox(pair)];
  while (boxes.length > 0) {
    const box = boxes.pop() as Box;
    const run = isFlat(box) ? 'nothing-shared' : finder.steps > maxSteps ? 'nothing-rare' : findRareRun(finder, box);
    if (run === 'nothing-shared') markChanged(changes, box);
    else if (run === 'nothing-rare') withScratch(() => markLcs(pair, box, changes, maxSteps));
    else {
      const before = boxBefore(box, run.aStart, run.bStart);
      const after = boxAfter(box, run.aEnd, run.bEnd);
      // The side with more of `a` is taken next, as `Occurrences` moves to it cheaply.
      if (run.aStart - box.aStart < box.aEnd - run.aEnd) boxes.push(before, after);
      else boxes.push(after, before);
    }
  }
}
