// Among repeated tokens a run of changes can sit in several places. Both sides of a merge must pick the same one,
// or the same edit is applied twice.
import type { Changes, TokenPair } from './box.js';

/** Consecutive changed tokens of one sequence. */
interface Run {
  start: number;
  end: number;
  /** How many unchanged tokens come before it. Runs of the two sequences line up when this is equal. */
  place: number;
}

function findRuns(changed: Uint8Array): Run[] {
  const runs: Run[] = [];
  let changedSoFar = 0;
  for (let start = changed.indexOf(1); start >= 0; ) {
    let end = start + 1;
    while (end < changed.length && changed[end] === 1) end++;
    runs.push({ start, end, place: start - changedSoFar });
    changedSoFar += end - start;
    start = changed.indexOf(1, end);
  }
  return runs;
}

function move(run: Run, distance: number): void {
  run.start += distance;
  run.end += distance;
  run.place += distance;
}

/** Moves the run as high as it goes, absorbing the runs of `above` that it meets. */
function slideUp(run: Run, tokens: Int32Array, above: Run[]): void {
  while (run.start > 0 && tokens[run.start - 1] === tokens[run.end - 1]) {
    move(run, -1);
    if (above.at(-1)?.end === run.start) run.start = (above.pop() as Run).start;
  }
}

/** Moves the run as low as it goes, absorbing the runs that it meets. `below` has the nearest last. */
function slideDown(run: Run, tokens: Int32Array, below: Run[]): void {
  while (run.end < tokens.length && tokens[run.start] === tokens[run.end]) {
    move(run, 1);
    if (below.at(-1)?.start === run.end) run.end = (below.pop() as Run).end;
  }
}

/** Leaves each run at its lowest place that lines up with one of `others`, or else at its lowest. */
function slideRuns(runs: Run[], tokens: Int32Array, others: readonly Run[]): Run[] {
  const settled: Run[] = [];
  const waiting = runs.reverse();
  let other = -1;
  for (let run = waiting.pop(); run; run = waiting.pop()) {
    let highest: number;
    let length: number;
    do {
      length = run.end - run.start;
      slideUp(run, tokens, settled);
      highest = run.place;
      slideDown(run, tokens, waiting);
    } while (length !== run.end - run.start);

    while (other + 1 < others.length && others[other + 1].place <= run.place) other++;
    while (other >= 0 && others[other].place > run.place) other--;
    if (other >= 0 && others[other].place >= highest) move(run, others[other].place - run.place);
    settled.push(run);
  }
  return settled;
}

function pairRuns(aRuns: readonly Run[], bRuns: readonly Run[]): number[] {
  const corners: number[] = [];
  let removed = 0;
  let added = 0;
  for (let i = 0, j = 0; i < aRuns.length || j < bRuns.length; ) {
    const isANext = j === bRuns.length || (i < aRuns.length && aRuns[i].place <= bRuns[j].place);
    const { place } = isANext ? aRuns[i] : bRuns[j];
    const aStart = place + removed;
    const bStart = place + added;
    if (isANext) removed = aRuns[i++].end - place;
    if (j < bRuns.length && bRuns[j].place === place) added = bRuns[j++].end - place;
    corners.push(aStart, place + removed, bStart, place + added);
  }
  return corners;
}

/** The corners of each hunk, placed as git places them. */
export function slideIntoHunks(pair: TokenPair, changes: Changes): number[] {
  const bRuns = findRuns(changes.b);
  const aRuns = slideRuns(findRuns(changes.a), pair.a, bRuns);
  return pairRuns(aRuns, slideRuns(bRuns, pair.b, aRuns));
}
