import { opposite, type Side, type Versions } from '../../diff3/versions.js';
import { combineEdits } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import type { Dispute, Verdict } from '../dispute.js';
import type { Lines } from '../syntax/lines.js';
import { supersedingLines } from './touching-edits.js';

/** Both sides added lines, or words, at the same place. */
export function bothInserted(dispute: Dispute, first: Side): Verdict | undefined {
  const inOrder = (overlap: Versions<Lines>): Lines | undefined =>
    overlap.base.length === 0 ? [...overlap[first], ...overlap[opposite(first)]] : undefined;
  const lines = combineEdits(
    dispute,
    (overlap) => supersedingLines(overlap) ?? inOrder(overlap) ?? combineWords(overlap, inOrder),
  );
  return lines && { lines, reason: `Both sides added text here; this keeps both, ${first} first.` };
}
