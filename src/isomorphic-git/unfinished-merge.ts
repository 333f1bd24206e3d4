import { Errors } from 'isomorphic-git';
import { undoMergeInProgress } from '../operations/merge-branch/abort-merge.js';
import { MERGE_FILES } from '../operations/merge-branch/merge-state.js';
import { type Head, readHead } from '../operations/state/head.js';
import { refuseIfUnderWay } from '../operations/state/operation.js';
import { StateFiles } from '../operations/state/state-files.js';
import { recover } from '../operations/transaction/recover.js';
import { Index } from '../repository/index/index-file.js';
import type { RepositoryParts } from '../repository/repository.js';
import { diffTrees } from '../tree/diff-trees.js';
import { sameEntry } from '../tree/entry.js';
import { TreeLookup } from '../tree/tree-lookup.js';

export async function refuseUnmergedPaths(parts: RepositoryParts): Promise<void> {
  const paths = [...(await Index.read(parts)).unmerged().keys()];
  if (paths.length > 0) throw new Errors.UnmergedPathsError(paths);
}

/** isomorphic-git's `abortMerge` takes back all but the files that the merge added. */
async function wasAborted(parts: RepositoryParts, state: StateFiles, head: Head): Promise<boolean> {
  const [autoMerge] = await state.ids('AUTO_MERGE');
  if (!autoMerge || !(await state.read('MERGE_MSG'))?.includes('Conflicts:')) return false;
  const merged = new TreeLookup(parts.objects, autoMerge);
  const staged = await (await Index.read(parts)).writeTree(parts.objects);
  for (const { path, before, after } of await diffTrees(parts.objects, head.tree, staged)) {
    if (before || !sameEntry(after, await merged.at(path))) return false;
  }
  return true;
}

async function clearIfEnded(parts: RepositoryParts, state: StateFiles): Promise<void> {
  const head = await readHead(parts);
  const [start] = await state.ids('ORIG_HEAD');
  if (head.id !== start) await state.remove(...MERGE_FILES);
  else if (await wasAborted(parts, state, head)) await undoMergeInProgress(parts);
}

/**
 * Makes sure that the current branch is not in the middle of something. isomorphic-git's `commit` and `abortMerge`
 * know nothing of MERGE_HEAD, so the state of a merge that they ended is cleared here.
 */
export async function settleEarlierMerge(parts: RepositoryParts): Promise<void> {
  const state = new StateFiles(parts);
  if (parts.dir) await recover(parts);
  if (await state.has('MERGE_HEAD')) {
    await refuseUnmergedPaths(parts);
    if (!(await state.has('MERGE_AUTOSTASH'))) await clearIfEnded(parts, state);
  }
  await refuseIfUnderWay(parts);
}
