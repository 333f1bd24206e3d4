import { PlaitError } from '../../errors.js';
import { Index } from '../../repository/index/index-file.js';
import { authorEnvironment, withProgramEnvironment } from '../../repository/programs/environment.js';
import { askHook, indexEnvironment, tellHook } from '../../repository/programs/hooks.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import type { ObjectId } from '../../tree/object-store.js';
import { advising } from '../advice.js';
import { withCleanup } from '../commit/commit-message.js';
import { commitToHead, finishMessage, WHILE_STAGED } from '../commit/commit-to-head.js';
import { recordResolutions } from '../rerere/rerere.js';
import type { AutostashResult } from '../stash/types.js';
import { checkHeadIsFree, type Head, readHead } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';
import { recover, refuseIfInterrupted } from '../transaction/recover.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';
import { checkConcludeOptions } from './check-options.js';
import { type Incoming, readOneIncoming } from './incoming.js';
import { applyMergeAutostash, lacksOnlyAutostash } from './merge-autostash.js';
import { clearAfterCommit, noMergeInProgress } from './merge-state.js';
import { parentsOfMerge } from './parents.js';
import type { ConcludeOptions } from './types.js';
import { readUnjournaledTree, UNJOURNALED } from './unjournaled-merge.js';

async function commitIndex(
  parts: RepositoryParts,
  state: StateFiles,
  { head, incoming }: { head: Head; incoming: readonly Incoming[] },
  options: ConcludeOptions,
): Promise<ObjectId> {
  const { message: given, edit, verify, signoff, author, committer, signal } = options;
  if (verify !== false) await askHook(parts, 'pre-commit', [], { edit, signal });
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
    withProgramEnvironment(parts, indexEnvironment(parts)),
    state,
    { file: 'COMMIT_EDITMSG', ...draft },
    { edit, verify, signoff, author, committer, signal },
  );
  const reflogMessage = `${parts.env.GIT_REFLOG_ACTION ?? 'commit (merge)'}: ${message.split('\n', 1)[0]}`;
  const forcesCommit = (await state.read('MERGE_MODE')) === 'no-ff';
  const parents = await parentsOfMerge(parts, { head, incoming, forcesCommit });
  return commitToHead(parts, { head, tree, ...parents, message, reflogMessage }, options);
}

async function commitMergeInProgress(parts: RepositoryParts, options: ConcludeOptions): Promise<ObjectId> {
  const state = new StateFiles(parts);
  await refuseIfInterrupted(parts);
  if (!(await state.has('MERGE_HEAD'))) {
    throw await noMergeInProgress(state, (await readUnjournaledTree(state)) && UNJOURNALED);
  }
  const head = await readHead(parts);
  const incoming: Incoming[] = [];
  for (const id of await state.ids('MERGE_HEAD')) incoming.push(await readOneIncoming(parts, id));
  if (!head.id || incoming.length === 0) {
    throw new PlaitError('corrupt', "MERGE_HEAD or HEAD names no commit. Run 'plait merge --abort', then merge again.");
  }
  let commit = head.id;
  let withAuthor = parts;
  // A run that was stopped after it had moved the branch has only its state left to clear.
  if (!incoming.every(({ id }) => head.parents.includes(id))) {
    refuseIfUnmerged(await Index.read(parts));
    // Throws before any hook runs if nobody is known to make the commit.
    withAuthor = withProgramEnvironment(parts, authorEnvironment(parts.identity.people(options).author));
    await checkHeadIsFree(parts, head);
    commit = await advising(WHILE_STAGED, commitIndex(withAuthor, state, { head, incoming }, options));
  }
  await recordResolutions(parts);
  await clearAfterCommit(state);
  await tellHook(withAuthor, 'post-commit', [], { edit: options.edit, signal: options.signal });
  return commit;
}

/** Commits the merge that Plait or git left in progress, as `git merge --continue` does. */
export async function continueMerge(
  repository: Repository,
  options: ConcludeOptions = {},
): Promise<{ commit: ObjectId; autostash?: AutostashResult }> {
  const parts = partsOf(repository);
  checkConcludeOptions(options);
  workTreeDirectory(parts);
  const isCommitted = await lacksOnlyAutostash(parts);
  if (isCommitted) await recover(parts);
  const commit = isCommitted
    ? (await parts.revisions.commit('HEAD')).id
    : await commitMergeInProgress(withCleanup(parts, options.cleanup), options);
  const autostash = await applyMergeAutostash(parts);
  return autostash ? { commit, autostash } : { commit };
}
