import { checkOptional, checkType } from '../../arguments.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import { Pacer } from '../../tree/pacer.js';
import type { AutostashResult } from '../stash/types.js';
import { readHead } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';
import { removeJournal } from '../transaction/journal.js';
import { findMergedPaths } from '../transaction/merged-paths.js';
import { planReset, type Reset } from '../transaction/plan-reset.js';
import { describeRecovery, recover } from '../transaction/recover.js';
import { runTransaction, type Transaction } from '../transaction/transaction.js';
import { applyMergeAutostash, isAutostashLeftOver, storeMergeAutostash } from './merge-autostash.js';
import { MERGE_FILES, noMergeInProgress, WITHOUT_MERGE_FILES } from './merge-state.js';
import type { AbortOptions } from './types.js';
import { readUnjournaledTree, UNJOURNALED } from './unjournaled-merge.js';

/** Puts the index and the work tree back to HEAD, and removes MERGE_HEAD and its companions. */
export async function undoMergeInProgress(parts: RepositoryParts): Promise<void> {
  const pacer = new Pacer();
  const head = await readHead(parts);
  const merges = (await new StateFiles(parts).ids('MERGE_HEAD')).map((theirs) => ({ theirs }));
  const plan: Transaction['plan'] = (index) => {
    const findOwnPaths: Reset['findOwnPaths'] = (staged) => findMergedPaths(parts, { index, head, merges }, staged);
    return planReset(parts, index, { action: 'Aborting', tree: head.tree, findOwnPaths }, pacer);
  };
  await runTransaction(parts, { command: 'merge --abort', head, state: WITHOUT_MERGE_FILES, plan }, pacer);
}

/** As `git merge --quit`, which keeps the message of a squash and has no complaint if nothing is under way. */
async function quit(parts: RepositoryParts): Promise<AutostashResult | undefined> {
  const autostash = await storeMergeAutostash(parts);
  await removeJournal(parts);
  await new StateFiles(parts).remove(...MERGE_FILES.filter((name) => name !== 'SQUASH_MSG'));
  return autostash;
}

async function abort(parts: RepositoryParts): Promise<AutostashResult | undefined> {
  const state = new StateFiles(parts);
  const recovery = await recover(parts);
  if (await state.has('MERGE_HEAD')) await undoMergeInProgress(parts);
  else if (recovery !== 'undone' && !(await isAutostashLeftOver(state))) {
    const found = describeRecovery(parts, recovery) ?? ((await readUnjournaledTree(state)) && UNJOURNALED);
    throw await noMergeInProgress(state, found);
  }
  return applyMergeAutostash(parts);
}

/**
 * Undoes the merge that Plait or git left in progress, or that was interrupted, as `git merge --abort` does.
 * Uncommitted changes to files that the merge did not touch are kept, and those that were stashed for it come back.
 */
export async function abortMerge(repository: Repository, options: AbortOptions = {}): Promise<void> {
  const parts = partsOf(repository);
  checkType('options', options, 'object');
  checkOptional('options.keepChanges', options.keepChanges, 'boolean');
  checkOptional('options.onAutostash', options.onAutostash, 'function');
  workTreeDirectory(parts);
  const autostash = await (options.keepChanges ? quit(parts) : abort(parts));
  if (autostash) options.onAutostash?.(autostash);
}
