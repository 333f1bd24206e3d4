import { combineEdits } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import type { Dispute, Verdict } from '../dispute.js';
import { supersedingLines } from './touching-edits.js';

/** The sides changed different words of the same lines. */
export function wordByWord(dispute: Dispute): Verdict | undefined {
  const inOverlaps = combineEdits(dispute, (overlap) => supersedingLines(overlap) ?? combineWords(overlap));
  // Where a side wrapped the text anew, words cross from one overlap to the next.
  const lines = inOverlaps ?? combineWords(dispute);
  return lines && { lines, reason: 'The sides changed different words; this keeps both.' };
}
