import { Errors } from 'isomorphic-git';
import type { RepositoryParts } from '../git/repository.js';
import { StagingArea } from '../git/staging/staging-area.js';
import { readHead } from '../git/workflow/head.js';
import { MergeState } from '../git/workflow/merge-state.js';
import { refuseIfUnderWay } from '../git/workflow/operation.js';

export async function refuseUnmergedPaths(parts: RepositoryParts): Promise<void> {
  const paths = [...(await StagingArea.read(parts)).unmerged().keys()];
  if (paths.length > 0) throw new Errors.UnmergedPathsError(paths);
}

/** Whether HEAD has moved on since the merge began, or the index is back at HEAD. */
async function isOver(parts: RepositoryParts, state: MergeState): Promise<boolean> {
  const head = await readHead(parts);
  const [start] = await state.ids('ORIG_HEAD');
  return head.id !== start || head.tree === (await (await StagingArea.read(parts)).writeTree(parts.objects));
}

/**
 * Makes sure that the current branch is not in the middle of something. isomorphic-git's `commit` and `abortMerge`
 * know nothing of MERGE_HEAD, so the state of a merge that they ended is cleared here.
 */
export async function settleEarlierMerge(parts: RepositoryParts): Promise<void> {
  const state = new MergeState(parts);
  if (await state.has('MERGE_HEAD')) {
    await refuseUnmergedPaths(parts);
    if (!(await state.has('MERGE_AUTOSTASH')) && (await isOver(parts, state))) await state.clear();
  }
  await refuseIfUnderWay(state);
}
