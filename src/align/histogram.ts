// Histogram alignment: match the longest run that holds the rarest token, then do the same on either side of it.
// The algorithm comes from JGit, whose HistogramDiff extends Bram Cohen's patience diff to lines that are not unique.
import { type Box, boxAfter, boxBefore, type Changes, isFlat, markChanged, type TokenPair, wholeBox } from './box.js';
import { costBound, markLcs } from './mark-lcs.js';
import { scratchInts, withScratch } from './scratch.js';

/** A token that occurs more often than this says nothing about where it belongs. */
const MAX_OCCURRENCES = 64;
const NONE = -1;

class RareRunFinder {
  /** Tokens visited so far, for the cost bound. It grows quadratically if each run lies at the edge of its box. */
  steps = 0;
  /** How often each token occurs in the box's part of `a` (all 0 between boxes), and where it first does. */
  private readonly counts: Int32Array;
  private readonly firstInA: Int32Array;
  /** For each position in `a`, the next with the same token. */
  private readonly nextInA: Int32Array;

  constructor(private readonly pair: TokenPair) {
    this.counts = scratchInts(pair.alphabet).fill(0);
    this.firstInA = scratchInts(pair.alphabet);
    this.nextInA = scratchInts(pair.a.length);
  }

  find(box: Box): Box | 'nothing-shared' | 'nothing-rare' {
    const { counts, firstInA, nextInA } = this;
    const { a } = this.pair;
    for (let i = box.aEnd - 1; i >= box.aStart; i--) {
      nextInA[i] = counts[a[i]]++ === 0 ? NONE : firstInA[a[i]];
      firstInA[a[i]] = i;
    }
    const run = this.bestRun(box);
    for (let i = box.aStart; i < box.aEnd; i++) counts[a[i]] = 0;
    this.steps += box.aEnd - box.aStart + box.bEnd - box.bStart;
    return run;
  }

  private bestRun(box: Box): Box | 'nothing-shared' | 'nothing-rare' {
    const { counts, firstInA, nextInA } = this;
    const { a, b } = this.pair;
    let best: Box | undefined;
    let bestLength = 1;
    let bestRarity = MAX_OCCURRENCES + 1;
    let sharesAny = false;
    for (let j = box.bStart, nextJ = j + 1; j < box.bEnd; j = nextJ++) {
      const count = counts[b[j]];
      sharesAny ||= count > 0;
      if (count === 0 || count > bestRarity) continue;
      for (let i = firstInA[b[j]]; i !== NONE; ) {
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
        while (i !== NONE && i < run.aEnd) i = nextInA[i];
      }
    }
    if (best && bestRarity <= MAX_OCCURRENCES) return best;
    return sharesAny ? 'nothing-rare' : 'nothing-shared';
  }

  private runThrough(box: Box, i: number, j: number): Box {
    const { a, b } = this.pair;
    let before = 0;
    let after = 1;
    while (i - before > box.aStart && j - before > box.bStart && a[i - before - 1] === b[j - before - 1]) before++;
    while (i + after < box.aEnd && j + after < box.bEnd && a[i + after] === b[j + after]) after++;
    return { aStart: i - before, aEnd: i + after, bStart: j - before, bEnd: j + after };
  }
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
    else boxes.push(boxAfter(box, run.aEnd, run.bEnd), boxBefore(box, run.aStart, run.bStart));
  }
}
