import type { Dispute, Verdict } from '../dispute.js';
import { hasWord } from '../syntax/lines.js';

/** Unrelated blocks share less than this part of the shorter one's lines. */
const MIN_SHARED = 0.7;

/** Both sides added forms of the same block, as when one patch was applied twice and then revised. */
export function similarAdditions(dispute: Dispute): Verdict | undefined {
  if (dispute.base.length > 0) return undefined;
  const [ours, theirs] = [dispute.ours, dispute.theirs].map(
    (lines) => new Set(lines.filter(hasWord).map((line) => line.replace(/[\s;]/g, ''))),
  );
  const shared = [...ours].filter((line) => theirs.has(line)).length;
  if (shared <= MIN_SHARED * Math.min(ours.size, theirs.size)) return undefined;
  const side = theirs.size > ours.size ? 'theirs' : 'ours';
  return { lines: dispute[side], reason: `Both sides added nearly the same lines; this keeps only ${side}.` };
}
