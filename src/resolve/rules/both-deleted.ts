import { SIDES } from '../../diff3/versions.js';
import { editsOf } from '../combine/edits.js';
import type { Dispute, Verdict } from '../dispute.js';
import { revivesRemovedName } from '../guards/removed-names.js';

/** Both sides only removed lines. */
export function bothDeleted(dispute: Dispute): Verdict | undefined {
  const edits = SIDES.flatMap((side) => editsOf(dispute)[side]);
  if (edits.some(({ added }) => added.length > 0)) return undefined;
  const isKept = dispute.base.map(() => true);
  for (const { start, end } of edits) isKept.fill(false, start, end);
  const lines = dispute.base.filter((_, at) => isKept[at]);
  return { lines, reason: 'Both sides only removed lines; this removes them all.', auto: !revivesRemovedName(dispute) };
}
