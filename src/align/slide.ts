// Among repeated tokens a run of changes can sit in several places. Both sides of a merge must pick the same one,
// or the same edit is applied twice.
import type { Changes, TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/** The runs of consecutive changed tokens in one sequence, in order. */
class Runs {
  count = 0;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** How many unchanged tokens come before each. Runs of the two sequences line up when this is equal. */
  readonly places: Int32Array;

  private constructor(most: number) {
    this.starts = scratchInts(most);
    this.ends = scratchInts(most);
    this.places = scratchInts(most);
  }

  static ofFlags(changed: Uint8Array): Runs {
    const runs = new Runs((changed.length + 1) >> 1);
    for (let start = changed.indexOf(1), changedSoFar = 0; start >= 0; ) {
      let end = start + 1;
      while (end < changed.length && changed[end] === 1) end++;
      runs.add(start, end, start - changedSoFar);
      changedSoFar += end - start;
      start = changed.indexOf(1, end);
    }
    return runs;
  }

  static ofHunks(corners: Int32Array, side: keyof Changes): Runs {
    const runs = new Runs(corners.length / 4);
    for (let at = side === 'a' ? 0 : 2, changedSoFar = 0; at < corners.length; at += 4) {
      if (corners[at] < corners[at + 1]) runs.add(corners[at], corners[at + 1], corners[at] - changedSoFar);
      changedSoFar += corners[at + 1] - corners[at];
    }
    return runs;
  }

  add(start: number, end: number, place: number): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.places[this.count++] = place;
  }
}

/**
 * Moves each run as high and then as low as it goes, absorbing the runs that it meets. It stays at its lowest place
 * that lines up with one of `others`, or else at its lowest. `runs` is rewritten in place.
 */
function slideRuns(runs: Runs, tokens: Int32Array, others: Runs): void {
  const { starts, ends, places, count: total } = runs;
  runs.count = 0;
  for (let next = 0, other = -1; next < total; ) {
    let start = starts[next];
    let end = ends[next];
    let place = places[next++];
    let highest: number;
    let length: number;
    do {
      length = end - start;
      for (; start > 0 && tokens[start - 1] === tokens[end - 1]; place--) {
        start--;
        end--;
        if (runs.count > 0 && ends[runs.count - 1] === start) start = starts[--runs.count];
      }
      highest = place;
      for (; end < tokens.length && tokens[start] === tokens[end]; place++) {
        start++;
        end++;
        if (next < total && starts[next] === end) end = ends[next++];
      }
    } while (length !== end - start);

    while (other + 1 < others.count && others.places[other + 1] <= place) other++;
    while (other >= 0 && others.places[other] > place) other--;
    const rise = other >= 0 && others.places[other] >= highest ? place - others.places[other] : 0;
    runs.add(start - rise, end - rise, place - rise);
  }
}

function pairRuns(a: Runs, b: Runs): Int32Array {
  const corners = scratchInts(4 * (a.count + b.count));
  let length = 0;
  let removed = 0;
  let added = 0;
  for (let i = 0, j = 0; i < a.count || j < b.count; length += 4) {
    const isANext = j === b.count || (i < a.count && a.places[i] <= b.places[j]);
    const place = isANext ? a.places[i] : b.places[j];
    corners[length] = place + removed;
    corners[length + 2] = place + added;
    if (isANext) removed = a.ends[i++] - place;
    if (j < b.count && b.places[j] === place) added = b.ends[j++] - place;
    corners[length + 1] = place + removed;
    corners[length + 3] = place + added;
  }
  return corners.subarray(0, length);
}

/** The start and end of each hunk in `a` and in `b`, in a scratch array. */
export function intoHunks(changes: Changes): Int32Array {
  return pairRuns(Runs.ofFlags(changes.a), Runs.ofFlags(changes.b));
}

/** As `intoHunks`, placed as git places them. */
export function slideIntoHunks(pair: TokenPair, changes: Changes): Int32Array {
  const a = Runs.ofFlags(changes.a);
  const b = Runs.ofFlags(changes.b);
  slideRuns(a, pair.a, b);
  slideRuns(b, pair.b, a);
  return pairRuns(a, b);
}

/** The hunks after sliding the changes of one sequence only. */
export function slideSide(pair: TokenPair, corners: Int32Array, side: keyof Changes): Int32Array {
  const a = Runs.ofHunks(corners, 'a');
  const b = Runs.ofHunks(corners, 'b');
  if (side === 'a') slideRuns(a, pair.a, b);
  else slideRuns(b, pair.b, a);
  return pairRuns(a, b);
}
