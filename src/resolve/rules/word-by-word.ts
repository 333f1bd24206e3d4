import { combineEdits } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';
import { supersedingLines } from './touching-edits.js';

/** The sides changed different words of the same lines. */
export function wordByWord(conflict: LineConflict): LineProposal | undefined {
  const inOverlaps = combineEdits(conflict, (overlap) => supersedingLines(overlap) ?? combineWords(overlap));
  // Where a side wrapped the text anew, words cross from one overlap to the next.
  const lines = inOverlaps ?? combineWords(conflict);
  return lines && { lines, reason: 'The sides changed different words; this keeps both.' };
}
