import { checkOptional, checkType } from '../../arguments.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import { Pacer } from '../../tree/pacer.js';
import { readHead } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';
import { removeJournal } from '../transaction/journal.js';
import { findMergedPaths } from '../transaction/merged-paths.js';
import { planReset, type Reset } from '../transaction/plan-reset.js';
import { describeRecovery, recover } from '../transaction/recover.js';
import { runTransaction, type Transaction } from '../transaction/transaction.js';
import { MERGE_FILES, noMergeInProgress, refuseIfStashed, WITHOUT_MERGE_FILES } from './merge-state.js';
import type { AbortOptions } from './types.js';
import { readUnjournaledTree, UNJOURNALED } from './unjournaled-merge.js';

/** Puts the index and the work tree back to HEAD, and removes MERGE_HEAD and its companions. */
export async function undoMergeInProgress(parts: RepositoryParts): Promise<void> {
  const pacer = new Pacer();
  const head = await readHead(parts);
  const merges = (await new StateFiles(parts).ids('MERGE_HEAD')).map((theirs) => ({ theirs }));
  const plan: Transaction['plan'] = (index) => {
    const findOwnPaths: Reset['findOwnPaths'] = (staged) => findMergedPaths(parts, { index, head, merges }, staged);
    return planReset(parts, index, { tree: head.tree, findOwnPaths }, pacer);
  };
  await runTransaction(parts, { command: 'merge --abort', head, state: WITHOUT_MERGE_FILES, plan }, pacer);
}

/**
 * Undoes the merge that Plait or git left in progress, or that was interrupted, as `git merge --abort` does.
 * Uncommitted changes to files that the merge did not touch are kept.
 */
export async function abortMerge(repository: Repository, options: AbortOptions = {}): Promise<void> {
  const parts = partsOf(repository);
  checkType('options', options, 'object');
  checkOptional('options.keepChanges', options.keepChanges, 'boolean');
  workTreeDirectory(parts);
  const state = new StateFiles(parts);
  await refuseIfStashed(state, options.keepChanges ? '--quit' : '--abort');
  if (options.keepChanges) {
    // As `git merge --quit`, which keeps the message of a squash and has no complaint if nothing is under way.
    await removeJournal(parts);
    return state.remove(...MERGE_FILES.filter((name) => name !== 'SQUASH_MSG'));
  }
  const recovery = await recover(parts);
  if (await state.has('MERGE_HEAD')) return undoMergeInProgress(parts);
  if (recovery === 'undone') return;
  const found = describeRecovery(parts, recovery) ?? ((await readUnjournaledTree(state)) && UNJOURNALED);
  throw await noMergeInProgress(state, found);
}
