// The autostash of a merge. The code for stashes is loaded only when there is one.
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import type { AutostashResult } from '../stash/types.js';
import { readHead } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';

export const MERGE_AUTOSTASH = 'MERGE_AUTOSTASH';

export async function applyMergeAutostash(parts: RepositoryParts): Promise<AutostashResult | undefined> {
  if (!(await new StateFiles(parts).has(MERGE_AUTOSTASH))) return undefined;
  const { applyAutostash } = await import('../stash/autostash.js');
  return applyAutostash(parts, { command: 'merge', file: MERGE_AUTOSTASH });
}

export async function storeMergeAutostash(parts: RepositoryParts): Promise<AutostashResult | undefined> {
  if (!(await new StateFiles(parts).has(MERGE_AUTOSTASH))) return undefined;
  const { storeAutostash } = await import('../stash/autostash.js');
  return storeAutostash(parts, MERGE_AUTOSTASH);
}

export async function pendingAutostash(state: StateFiles, isSquash: boolean): Promise<AutostashResult | undefined> {
  const [id] = await state.ids(MERGE_AUTOSTASH);
  const when = isSquash
    ? "'git commit' puts them back, and 'git reset --merge' moves them to 'git stash list'"
    : 'they come back when the merge is committed or aborted';
  return id ? { id, outcome: 'pending', message: `Your uncommitted changes are stashed; ${when}.` } : undefined;
}

/** Whether a merge has ended, but was stopped before it had put the stashed changes back. */
export async function isAutostashLeftOver(state: StateFiles): Promise<boolean> {
  return (await state.has(MERGE_AUTOSTASH)) && !(await state.has('MERGE_HEAD')) && !(await state.has('SQUASH_MSG'));
}

/** Whether HEAD is the merge commit that a left-over autostash was made for. */
export async function lacksOnlyAutostash(parts: RepositoryParts): Promise<boolean> {
  const state = new StateFiles(parts);
  const [id] = (await isAutostashLeftOver(state)) ? await state.ids(MERGE_AUTOSTASH) : [];
  if (!id) return false;
  const { parents } = await readHead(parts);
  return parents.length > 1 && parents[0] === (await readCommit(parts.objects, id)).parents[0];
}
