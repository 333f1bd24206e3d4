import { opposite } from '../../diff3/versions.js';
import { changeSizesOf } from '../combine/change-sizes.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** With less in common, the changes are often two of a kind, such as two tests, and both are wanted. */
const MIN_SHARED = 0.9;

/** One side has nearly all of the other's change, as when a commit was copied to another branch and edited there. */
export function similarChanges(conflict: LineConflict): LineProposal | undefined {
  if (!conflict.hasBase) return undefined;
  const sizes = changeSizesOf(conflict);
  const { shared, larger } = sizes;
  if (shared === 0 || shared < MIN_SHARED * sizes[opposite(larger)]) return undefined;
  return {
    lines: conflict[larger],
    reason: `${SIDE_NAMES[larger]} has nearly the same change as the other; this keeps only that one.`,
  };
}
