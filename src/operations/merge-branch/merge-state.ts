import { PlaitError } from '../../errors.js';
import { advising } from '../advice.js';
import type { StateFiles } from '../state/state-files.js';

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

export async function refuseIfStashed(state: StateFiles, flag: string): Promise<void> {
  if (!(await state.has('MERGE_AUTOSTASH'))) return;
  const message = `Git stashed your changes for this merge, and only git puts them back. Run 'git merge ${flag}'.`;
  throw new PlaitError('unsupported', message);
}

/** `found` says what there is in place of a merge, if anything. */
export async function noMergeInProgress(state: StateFiles, found: string | undefined): Promise<PlaitError> {
  const advice = (await state.has('SQUASH_MSG'))
    ? "To finish the squash, run 'git commit'; to undo it, run 'git reset --merge'."
    : (found ?? "Run 'git status' to see what is under way.");
  return new PlaitError('no-merge-in-progress', `There is no merge in progress. ${advice}`);
}

/** MERGE_HEAD goes last here, so that `--abort` or `--continue` can finish the clearing. */
export function clearAfterCommit(state: StateFiles): Promise<void> {
  const advice = "The branch has the merge. Run 'plait merge --abort' to clear its state; the commit stays.";
  return advising(advice, state.remove(...MERGE_FILES.toReversed()));
}
