import { opposite, type Side, type Versions } from '../../diff3/versions.js';
import { supersedingLines } from '../combine/containment.js';
import { combineEdits } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import type { Lines } from '../lexical/lines.js';
import type { LineConflict, LineProposal } from '../line-conflict.js';

/** Both sides added lines, or words, at the same place. */
export function bothInserted(conflict: LineConflict, first: Side): LineProposal | undefined {
  const inOrder = (overlap: Versions<Lines>): Lines | undefined =>
    overlap.base.length === 0 ? [...overlap[first], ...overlap[opposite(first)]] : undefined;
  const lines = combineEdits(
    conflict,
    (overlap) => supersedingLines(overlap) ?? inOrder(overlap) ?? combineWords(overlap, inOrder),
  );
  return lines && { lines, reason: `Both sides added text here; this keeps both, ${first} first.` };
}
