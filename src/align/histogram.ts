// Histogram alignment: match the longest run that holds the rarest token, then do the same on either side of it.
// The algorithm comes from JGit, whose HistogramDiff extends Bram Cohen's patience diff to lines that are not unique.
import { type Box, boxAfter, boxBefore, type Changes, isFlat, markChanged, type TokenPair, wholeBox } from './box.js';
import { costBound, markLcs } from './mark-lcs.js';
import { Occurrences } from './occurrences.js';
import { scratchInts, withScratch } from './scratch.js';

/** A token that occurs more often than this says nothing about where it belongs. */
const MAX_OCCURRENCES = 64;
const NONE = -1;

class RareRunFinder {
  /** Tokens visited so far, for the cost bound. It grows quadratically if each run lies at the edge of its box. */
  steps = 0;
  private readonly inA: Occurrences;
  /** The last run that was followed from each position of `b`: where in `a`, and how far. Inner boxes meet it again. */
  private readonly followedFrom: Int32Array;
  private readonly followedFor: Int32Array;

  constructor(private readonly pair: TokenPair) {
    this.inA = new Occurrences(pair);
    this.followedFrom = scratchInts(pair.b.length).fill(NONE);
    this.followedFor = scratchInts(pair.b.length);
  }

  find(box: Box): Box | 'nothing-shared' | 'nothing-rare' {
    this.inA.moveTo(box.aStart, box.aEnd);
    this.steps += box.aEnd - box.aStart + box.bEnd - box.bStart;
    const { counts, first, next } = this.inA;
    const { a, b } = this.pair;
    let best: Box | undefined;
    let bestLength = 1;
    let bestRarity = MAX_OCCURRENCES + 1;
    let sharesAny = false;
    for (let j = box.bStart, nextJ = j + 1; j < box.bEnd; j = nextJ++) {
      const count = counts[b[j]];
      sharesAny ||= count > 0;
      if (count === 0 || count > bestRarity) continue;
      for (let i = first[b[j]]; i < box.aEnd; ) {
        const run = this.runThrough(box, i, j);
        const length = run.aEnd - run.aStart;
        let rarity = count;
        for (let k = run.aStart; k < run.aEnd && rarity > 1; k++) rarity = Math.min(rarity, counts[a[k]]);
        if (length > bestLength || rarity < bestRarity) {
          best = run;
          bestLength = length;
          bestRarity = rarity;
        }
        this.steps += length;
        nextJ = Math.max(nextJ, run.bEnd);
        while (i < run.aEnd) i = next[i];
      }
    }
    if (best && bestRarity <= MAX_OCCURRENCES) return best;
    return sharesAny ? 'nothing-rare' : 'nothing-shared';
  }

  private runThrough(box: Box, i: number, j: number): Box {
    const { a, b } = this.pair;
    let before = 0;
    while (i - before > box.aStart && j - before > box.bStart && a[i - before - 1] === b[j - before - 1]) before++;
    const room = Math.min(box.aEnd - i, box.bEnd - j);
    let after = this.followedFrom[j] === i ? Math.min(this.followedFor[j], room) : 1;
    while (after < room && a[i + after] === b[j + after]) after++;
    this.followedFrom[j] = i;
    this.followedFor[j] = after;
    return { aStart: i - before, aEnd: i + after, bStart: j - before, bEnd: j + after };
  }
}

/** The boxes on either side of a run. The one with more of `a` is last, to be taken next. */
function sidesOf(box: Box, run: Box): Box[] {
  const before = boxBefore(box, run.aStart, run.bStart);
  const after = boxAfter(box, run.aEnd, run.bEnd);
  return run.aStart - box.aStart < box.aEnd - run.aEnd ? [before, after] : [after, before];
}

/** Marks a histogram alignment. Boxes with no rare token, and those left at the cost bound, are aligned by LCS. */
export function markHistogram(pair: TokenPair, changes: Changes): void {
  const maxSteps = costBound(pair);
  const finder = new RareRunFinder(pair);
  const boxes = [wholeBox(pair)];
  while (boxes.length > 0) {
    const box = boxes.pop() as Box;
    const run = isFlat(box) ? 'nothing-shared' : finder.steps > maxSteps ? 'nothing-rare' : finder.find(box);
    if (run === 'nothing-shared') markChanged(changes, box);
    else if (run === 'nothing-rare') withScratch(() => markLcs(pair, box, changes, maxSteps));
    else boxes.push(...sidesOf(box, run));
  }
}
