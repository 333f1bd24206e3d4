import { opposite, SIDES } from '../../diff3/versions.js';
import { changeSizesOf } from '../combine/change-sizes.js';
import { isBlank } from '../lexical/lines.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** Between changes closer in size than this, people choose either about as often, and the reason says so. */
const MIN_RATIO = 1.5;

/** One side removed or rewrote lines that the other only touched up, or added more at one place. */
export function largerChange(conflict: LineConflict): LineProposal | undefined {
  if (!conflict.hasBase) return undefined;
  const sizes = changeSizesOf(conflict);
  const remover = SIDES.find((side) => conflict[side].every(isBlank) && !conflict.base.every(isBlank));
  const side = remover ?? sizes.larger;
  const [own, other] = [sizes[side], sizes[opposite(side)]];
  if (!remover && own === other) return undefined;
  const action = remover ? 'removed these lines' : `changed ${own > MIN_RATIO * other ? 'much' : 'a little'} more`;
  return { lines: conflict[side], reason: `${SIDE_NAMES[side]} ${action}; this drops the other's edit.` };
}
