import { supersedingLines } from '../combine/containment.js';
import { combineEdits } from '../combine/edits.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';

/** The sides changed neighbouring lines, but not the same ones. */
export function touchingEdits(conflict: LineConflict): LineProposal | undefined {
  const lines = combineEdits(conflict, supersedingLines);
  return lines && { lines, reason: 'The sides changed neighbouring lines; this keeps both.' };
}
