import { checkOptional, checkType } from '../../arguments.js';
import { partsOf, type Repository } from '../../repository/repository.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import { readHead } from '../state/head.js';
import { MergeState } from '../state/merge-state.js';
import { undoMerge } from '../transaction/undo.js';
import type { AbortOptions } from './types.js';

/**
 * Undoes the merge that Plait or git left in progress, or that was interrupted, as `git merge --abort` does.
 * Uncommitted changes to files that the merge did not touch are kept.
 */
export async function abortMerge(repository: Repository, options: AbortOptions = {}): Promise<void> {
  const parts = partsOf(repository);
  checkType('options', options, 'object');
  checkOptional('options.keepChanges', options.keepChanges, 'boolean');
  workTreeDirectory(parts);
  const state = new MergeState(parts);
  if (options.keepChanges) return state.forget();
  await withLockedIndex(parts, async (locked) => {
    if (!(await state.isInterrupted())) await state.checkMerging('--abort');
    await undoMerge(parts, locked, (await readHead(parts)).tree);
  });
}
