// How many rows each pane gets: first what its part of the conflict needs, and then context around that.
import { clamp } from './navigation.js';

/** Above and below together. */
const SIDE_CONTEXT_ROWS = 6;
const LEAST_SIDE_ROWS = 3;
const RESULT_CONTEXT_ROWS = 4;
/** The least height of side-by-side panes, so that the screen stays still from one small conflict to the next. */
const STEADY_SIDE_ROWS = 9;

/** The rows of the conflict in each pane, and the rows that there are for them all, titles aside. */
export interface Needs {
  readonly sides: readonly number[];
  readonly result: number;
  readonly room: number;
}

/** Shares `total` rows among panes. Each gets what it needs, or else an even share of what the smaller ones leave. */
function share(needs: readonly number[], total: number): number[] {
  const shares = needs.map(() => 0);
  let left = total;
  const smallestFirst = [...needs.keys()].sort((a, b) => needs[a] - needs[b]);
  smallestFirst.forEach((index, rank) => {
    shares[index] = Math.min(needs[index], Math.floor(left / (needs.length - rank)));
    left -= shares[index];
  });
  return shares;
}

/** The result gets the rows that the sides leave. */
export function stackedHeights({ sides: lines, result, room }: Needs): number[] {
  // A short side keeps a line of context above and below, even beside a long one.
  const sides = lines.map((need) => Math.max(need, room >= 4 * LEAST_SIDE_ROWS ? LEAST_SIDE_ROWS : 0));
  // Where rows are short, the sides' own lines come before the result's context.
  const isTight = sides.reduce((sum, need) => sum + need, result + RESULT_CONTEXT_ROWS) > room;
  const shares = share([...sides, result + (isTight ? RESULT_CONTEXT_ROWS / 2 : RESULT_CONTEXT_ROWS)], room);
  const spare = shares.reduce((left, rows) => left - rows, room);
  const context = Math.min(SIDE_CONTEXT_ROWS, Math.floor(spare / sides.length));
  return lines.map((need, index) => Math.min(shares[index] + context, need + SIDE_CONTEXT_ROWS));
}

export function sideBySideHeights({ sides, result, room }: Needs): number[] {
  const wanted = Math.max(STEADY_SIDE_ROWS, Math.floor(room / 3), ...sides.map((need) => need + SIDE_CONTEXT_ROWS));
  const forResult = clamp(result + RESULT_CONTEXT_ROWS, room >> 2, room >> 1);
  return sides.map(() => Math.min(wanted, room - forResult));
}
