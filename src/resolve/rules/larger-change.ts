import { mapVersions, opposite, SIDES } from '../../diff3/versions.js';
import { isShortEnoughForWords } from '../combine/words.js';
import { distance, visibleWords } from '../lexical/lines.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** Between changes closer in size than this, people choose either about as often, and the reason says so. */
const MIN_RATIO = 1.5;

/** One side removed or rewrote lines that the other only touched up, or added more at one place. */
export function largerChange(conflict: LineConflict): LineProposal | undefined {
  if (!conflict.hasBase) return undefined;
  const items = isShortEnoughForWords(conflict) ? mapVersions(conflict, visibleWords) : conflict;
  const sizes = mapVersions(items, (own) => distance(items.base, own));
  const remover = SIDES.find((side) => items[side].length === 0 && items.base.length > 0);
  const side = remover ?? SIDES.find((larger) => sizes[larger] > sizes[opposite(larger)]);
  if (!side) return undefined;
  const isFarLarger = sizes[side] > MIN_RATIO * sizes[opposite(side)];
  const action = remover ? 'removed these lines' : `changed ${isFarLarger ? 'much' : 'a little'} more`;
  return { lines: conflict[side], reason: `${SIDE_NAMES[side]} ${action}; this drops the other's edit.` };
}
