import { supersedingLines } from '../combine/containment.js';
import { combineEdits } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';

/** The sides changed different words of the same lines. */
export function wordByWord(conflict: LineConflict): LineProposal | undefined {
  const inOverlaps = combineEdits(conflict, (overlap) => supersedingLines(overlap) ?? combineWords(overlap));
  // If a side re-wrapped a paragraph, words moved between lines, so the conflict must be merged as a whole.
  const lines = inOverlaps ?? combineWords(conflict);
  return lines && { lines, reason: 'The sides changed different words; this keeps both.' };
}
