import { lengthOf } from '../../align/range.js';
import type { Side } from '../../diff3/versions.js';
import type { Cut } from '../../text/cut.js';
import { matchForward, viewOf } from '../../text/scan.js';
import { type Check, textBefore } from './neighbours.js';

/** True if the change only adds or removes repeats of the run beside it, so it could as well be at the run's other end. */
function resizes(cut: Cut, change: number, run: number): boolean {
  const side = cut.kinds[change] as Side;
  const removes = cut.lineCount(change, 'base') > 0;
  if (removes && cut.lineCount(change, side) > 0) return false;
  const longer = removes ? 'base' : side;
  const start = cut.offsets[longer][Math.min(change, run)];
  const period = lengthOf(cut.byteRange(change, longer));
  const length = lengthOf(cut.byteRange(run, longer));
  const view = viewOf(cut.texts[longer]);
  // Two texts are repeats of the same lines exactly when they read the same in either order.
  return (
    matchForward(view, start, view, start + period, length) === length &&
    matchForward(view, start, view, start + length, period) === period
  );
}

/** Each side changed one end of a run of identical lines, so which of them it meant is a guess. */
export const repeatedLines: Check = ({ cut, first, second }) => {
  const run = first + 1;
  if (second !== run + 1 || !(resizes(cut, first, run) || resizes(cut, second, run))) return undefined;
  if (textBefore(cut, run).trim() === '') return undefined;
  return {
    kind: 'repeated-lines',
    message: 'both sides changed this run of identical lines, so one change may have been applied twice.',
  };
};
