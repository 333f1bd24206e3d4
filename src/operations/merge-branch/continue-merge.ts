import { PlaitError } from '../../errors.js';
import { Index } from '../../repository/index/index-file.js';
import { askHook, tellHook } from '../../repository/programs/hooks.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import type { ObjectId } from '../../tree/object-store.js';
import {
  AFTER_COMMIT,
  commitToHead,
  finishMessage,
  mustSign,
  NEEDS_SIGNATURE,
  WHILE_STAGED,
} from '../commit/commit-to-head.js';
import { checkHeadIsFree, readHead } from '../state/head.js';
import { advising, interruptedError, MergeState } from '../state/merge-state.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';
import { checkConcludeOptions } from './check-options.js';
import type { ConcludeOptions } from './types.js';

async function commitIndex(
  parts: RepositoryParts,
  state: MergeState,
  parents: readonly ObjectId[],
  options: ConcludeOptions,
): Promise<ObjectId> {
  const { message: given, edit, verify, signoff, author, committer } = options;
  if (verify !== false) await askHook(parts, 'pre-commit', [], { edit });
  // The hook may have staged more.
  const tree = await withLockedIndex(parts, async ({ index, save }) => {
    refuseIfUnmerged(index);
    const id = await index.writeTree(parts.objects);
    await save();
    return id;
  });
  const draft =
    given === undefined
      ? ({ text: (await state.read('MERGE_MSG')) ?? '', source: 'prepared' } as const)
      : ({ text: `${given}\n`, source: 'given' } as const);
  const message = await finishMessage(
    parts,
    state,
    { file: 'COMMIT_EDITMSG', ...draft },
    { edit, verify, signoff, author, committer },
  );
  const reflogMessage = `${parts.env.GIT_REFLOG_ACTION ?? 'commit (merge)'}: ${message.split('\n', 1)[0]}`;
  return commitToHead(parts, { tree, parents, message, reflogMessage }, options);
}

/** Commits the merge that Plait or git left in progress, as `git merge --continue` does. */
export async function continueMerge(
  repository: Repository,
  options: ConcludeOptions = {},
): Promise<{ commit: ObjectId }> {
  const parts = partsOf(repository);
  checkConcludeOptions(options);
  workTreeDirectory(parts);
  const state = new MergeState(parts);
  if (await state.isInterrupted()) throw interruptedError();
  await state.checkMerging('--continue');
  const head = await readHead(parts);
  const merged: ObjectId[] = [];
  for (const id of await state.ids('MERGE_HEAD')) merged.push((await parts.revisions.commit(id)).id);
  if (!head.id || merged.length === 0) {
    throw new PlaitError('corrupt', "MERGE_HEAD or HEAD names no commit. Run 'plait merge --abort', then merge again.");
  }
  const parents = [head.id, ...merged];
  let commit = head.id;
  // A run that was stopped after it had moved the branch has only its state left to clear.
  if (!merged.every((id) => head.parents.includes(id))) {
    refuseIfUnmerged(await Index.read(parts));
    if (mustSign(parts, options)) throw new PlaitError('unsupported', NEEDS_SIGNATURE);
    // Throws before any hook runs if nobody is known to make the commit.
    parts.identity.people(options);
    await checkHeadIsFree(parts, head);
    commit = await advising(WHILE_STAGED, commitIndex(parts, state, parents, options));
  }
  await advising(AFTER_COMMIT, state.clear());
  await tellHook(parts, 'post-commit', []);
  return { commit };
}
