import { SIDES } from '../../diff3/versions.js';
import { hasWord } from '../lexical/lines.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** One side moved the lines elsewhere in the file, so the other side's edit belongs there. */
export function movedBlock(conflict: LineConflict): LineProposal | undefined {
  const { texts } = conflict.file;
  const block = conflict.base.join('');
  const side = SIDES.find((mover) => conflict[mover].length === 0);
  if (!side || !hasWord(block) || texts.base.split(block).length > 2) return undefined;
  const [before, after] = texts[side].split(block);
  if (after === undefined) return undefined;
  const line = before.split('\n').length;
  return { lines: [], reason: `${SIDE_NAMES[side]} moved this to its line ${line}; redo the other's edit there.` };
}
