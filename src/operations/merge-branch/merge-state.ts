import { PlaitError } from '../../errors.js';
import { advising } from '../advice.js';
import type { StateFiles } from '../state/state-files.js';
import { isAutostashLeftOver } from './merge-autostash.js';

/** In the order of removal: without MERGE_HEAD, the others mean nothing to git. */
export const MERGE_FILES: readonly string[] = [
  'MERGE_HEAD',
  'MERGE_MSG',
  'SQUASH_MSG',
  'MERGE_RR',
  'MERGE_MODE',
  'AUTO_MERGE',
];

export const WITHOUT_MERGE_FILES: ReadonlyMap<string, undefined> = new Map(
  MERGE_FILES.map((name) => [name, undefined]),
);

/** `found` says what there is in place of a merge, if anything. */
export async function noMergeInProgress(state: StateFiles, found: string | undefined): Promise<PlaitError> {
  const stashed = (await isAutostashLeftOver(state))
    ? "Run 'plait merge --abort' to get back the changes that one stashed."
    : undefined;
  const advice = (await state.has('SQUASH_MSG'))
    ? "To finish the squash, run 'git commit'; to undo it, run 'git reset --merge'."
    : (stashed ?? found ?? "Run 'git status' to see what is under way.");
  return new PlaitError('no-merge-in-progress', `There is no merge in progress. ${advice}`);
}

/** MERGE_HEAD goes last here, so that `--abort` or `--continue` can finish the clearing. */
export function clearAfterCommit(state: StateFiles): Promise<void> {
  const advice = "The branch has the merge. Run 'plait merge --abort' to clear its state; the commit stays.";
  return advising(advice, state.remove(...MERGE_FILES.toReversed()));
}
