import { SIDES } from '../../diff3/versions.js';
import { combineEdits, editsOf } from '../combine/edits.js';
import type { Dispute, Verdict } from '../dispute.js';
import { usesRemovedName } from '../guards/removed-names.js';

/** Both sides only removed lines. */
export function bothDeleted(dispute: Dispute): Verdict | undefined {
  if (SIDES.some((side) => editsOf(dispute)[side].some(({ added }) => added.length > 0))) return undefined;
  const lines = combineEdits(dispute, () => []);
  return lines && { lines, reason: 'Both sides only removed lines.', auto: !usesRemovedName(dispute) };
}
