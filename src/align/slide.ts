// Among repeated tokens a run of changes can sit in several places. Both sides of a merge must pick the same one,
// or the same edit is applied twice.
import { addRun, type Runs } from './runs.js';

/**
 * Moves each run as high and then as low as it goes, absorbing the runs that it meets. It stays at its lowest place
 * that lines up with one of `others`, or else at its lowest, as in git. `runs` is rewritten in place.
 */
export function slideRuns(runs: Runs, tokens: Int32Array, others: Runs): void {
  const { fields, length: total } = runs;
  runs.length = 0;
  // `other` is the index of a place in the fields of `others`.
  for (let next = 0, other = -1; next < total; ) {
    let start = fields[next];
    let end = fields[next + 1];
    let place = fields[next + 2];
    next += 3;
    let highest: number;
    let length: number;
    do {
      length = end - start;
      for (; start > 0 && tokens[start - 1] === tokens[end - 1]; place--) {
        start--;
        end--;
        if (runs.length > 0 && fields[runs.length - 2] === start) {
          runs.length -= 3;
          start = fields[runs.length];
        }
      }
      highest = place;
      for (; end < tokens.length && tokens[start] === tokens[end]; place++) {
        start++;
        end++;
        if (next < total && fields[next] === end) {
          end = fields[next + 1];
          next += 3;
        }
      }
    } while (length !== end - start);

    while (other + 3 < others.length && others.fields[other + 3] <= place) other += 3;
    while (other >= 0 && others.fields[other] > place) other -= 3;
    const rise = other >= 0 && others.fields[other] >= highest ? place - others.fields[other] : 0;
    addRun(runs, start - rise, end - rise);
  }
}
