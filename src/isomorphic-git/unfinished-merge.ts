import { Errors } from 'isomorphic-git';
import { type Head, readHead } from '../operations/state/head.js';
import { MergeState } from '../operations/state/merge-state.js';
import { refuseIfUnderWay } from '../operations/state/operation.js';
import { undoMerge } from '../operations/transaction/undo.js';
import { Index } from '../repository/index/index-file.js';
import type { RepositoryParts } from '../repository/repository.js';
import { withLockedIndex } from '../repository/worktree/locked-index.js';
import { diffTrees } from '../tree/diff-trees.js';
import { sameEntry } from '../tree/entry.js';
import { EMPTY_TREE } from '../tree/object-id.js';
import { TreeLookup } from '../tree/tree-lookup.js';

export async function refuseUnmergedPaths(parts: RepositoryParts): Promise<void> {
  const paths = [...(await Index.read(parts)).unmerged().keys()];
  if (paths.length > 0) throw new Errors.UnmergedPathsError(paths);
}

/** isomorphic-git's `abortMerge` takes back all but the files that the merge added. */
async function wasAborted(parts: RepositoryParts, state: MergeState, index: Index, head: Head): Promise<boolean> {
  if (!(await state.read('MERGE_MSG'))?.includes('Conflicts:')) return false;
  const merged = new TreeLookup(parts.objects, (await state.mergedTree()) ?? EMPTY_TREE);
  for (const { path, before, after } of await diffTrees(
    parts.objects,
    head.tree,
    await index.writeTree(parts.objects),
  )) {
    if (before || !sameEntry(after, await merged.at(path))) return false;
  }
  return true;
}

async function clearIfEnded(parts: RepositoryParts, state: MergeState): Promise<void> {
  const head = await readHead(parts);
  const [start] = await state.ids('ORIG_HEAD');
  if (head.id !== start) return state.clear();
  await withLockedIndex(parts, async (locked) => {
    if (await wasAborted(parts, state, locked.index, head)) await undoMerge(parts, locked, head.tree);
  });
}

/**
 * Makes sure that the current branch is not in the middle of something. isomorphic-git's `commit` and `abortMerge`
 * know nothing of MERGE_HEAD, so the state of a merge that they ended is cleared here.
 */
export async function settleEarlierMerge(parts: RepositoryParts): Promise<void> {
  const state = new MergeState(parts);
  if (await state.has('MERGE_HEAD')) {
    await refuseUnmergedPaths(parts);
    if (!(await state.has('MERGE_AUTOSTASH'))) await clearIfEnded(parts, state);
  }
  await refuseIfUnderWay(state);
}
