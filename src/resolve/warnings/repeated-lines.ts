import { lengthOf } from '../../align/range.js';
import type { Side } from '../../diff3/versions.js';
import { matchForward, viewOf } from '../../text/lines/scan.js';
import type { TextRegionTable } from '../../text/lines/text-regions.js';
import { textBefore, type WarningCheck } from './neighbours.js';

/**
 * True if the change only lengthens or shortens the run of repeated lines beside it. From `x x` to `x x x`, the new
 * line could as well be at either end.
 */
function resizesRun(table: TextRegionTable, change: number, run: number): boolean {
  const side = table.kinds[change] as Side;
  const removes = table.lineCount(change, 'base') > 0;
  if (removes && table.lineCount(change, side) > 0) return false;
  const longer = removes ? 'base' : side;
  const start = table.offsets[longer][Math.min(change, run)];
  const period = lengthOf(table.byteRange(change, longer));
  const length = lengthOf(table.byteRange(run, longer));
  const view = viewOf(table.texts[longer]);
  // Two texts A and B are repeats of the same lines exactly when AB equals BA.
  return (
    matchForward(view, start, view, start + period, length) === length &&
    matchForward(view, start, view, start + length, period) === period
  );
}

/** Each side changed one end of a run of identical lines, so which of them it meant is a guess. */
export const repeatedLines: WarningCheck = ({ table, first, second }) => {
  const run = first + 1;
  if (second !== run + 1 || !(resizesRun(table, first, run) || resizesRun(table, second, run))) return undefined;
  if (textBefore(table, run).trim() === '') return undefined;
  return {
    kind: 'repeated-lines',
    message: 'both sides changed this run of identical lines, so one change may have been applied twice.',
  };
};
