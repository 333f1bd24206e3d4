import { SIDES } from '../../diff3/versions.js';
import { combineEdits, editsOf } from '../combine/edits.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { linesStandAlone } from '../lexical/formats.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';

/** Both sides only removed lines. */
export function bothDeleted(conflict: LineConflict): LineProposal | undefined {
  if (SIDES.some((side) => editsOf(conflict)[side].some(({ added }) => added.length > 0))) return undefined;
  const lines = combineEdits(conflict, () => []);
  if (!lines) return undefined;
  const overlap = conflict.ours.length + conflict.theirs.length < conflict.base.length + lines.length;
  const auto = (overlap || linesStandAlone(conflict)) && !usesRemovedName(conflict);
  return { lines, reason: 'Both sides only removed lines.', auto };
}
