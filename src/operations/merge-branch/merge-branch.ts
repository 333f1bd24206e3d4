import { PlaitError } from '../../errors.js';
import type { Environment } from '../../repository/host.js';
import { Index } from '../../repository/index/index-file.js';
import { askHook, tellHook } from '../../repository/programs/hooks.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { AFTER_COMMIT, commitToHead, finishMessage, WHILE_STAGED } from '../commit/commit-to-head.js';
import { readHead } from '../state/head.js';
import { advising, INTERRUPTED, interruptedError, MergeState } from '../state/merge-state.js';
import { refuseIfUnderWay } from '../state/operation.js';
import { planMerge } from '../transaction/plan-checkout.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';
import { rollBack, undoMerge } from '../transaction/undo.js';
import { checkMergeBranchOptions } from './check-options.js';
import { recordMerge, reflogAction } from './check-out-merge.js';
import { type Decision, decide } from './compute-merge.js';
import { readIncoming } from './incoming.js';
import { mergeMessage } from './merge-message.js';
import { explainAutoStash, withSettings } from './settings.js';
import type { MergeBranchOptions, MergeBranchResult } from './types.js';

function undoInterrupted(parts: RepositoryParts, state: MergeState): Promise<void> {
  return withLockedIndex(parts, async (locked) => {
    // Until the lock was free, this may have been another run at work.
    if (await state.isInterrupted()) await undoMerge(parts, locked, (await readHead(parts)).tree);
  });
}

/** From these, hooks learn what is being merged. */
function hookEnvironment(parts: RepositoryParts, decision: Decision): Environment {
  const { id, label } = decision.incoming;
  return { GIT_REFLOG_ACTION: reflogAction(parts, decision), [`GITHEAD_${id}`]: label };
}

async function draftMessage(
  parts: RepositoryParts,
  state: MergeState,
  decision: Decision,
  pacer: Pacer,
): Promise<string> {
  const { verify, edit, signal } = decision.options;
  const env = hookEnvironment(parts, decision);
  if (verify !== false) await askHook(parts, 'pre-merge-commit', [], { edit, signal, env });
  pacer.throwIfCancelled();
  // Hooks that append to the message find it as git leaves it here, with no final newline.
  const draft = { file: 'MERGE_MSG', text: await mergeMessage(parts, decision), source: 'given' } as const;
  // Some editors send the signal of Ctrl-C for keys of their own, so once one opens it is too late to cancel.
  return finishMessage(parts, state, draft, { ...decision.options, env, signal: edit ? undefined : signal });
}

/** For the commit that comes later, whose hooks expect a whole line. */
async function endMessageLine(state: MergeState): Promise<void> {
  const text = (await state.read('MERGE_MSG')) ?? '';
  if (!text.endsWith('\n')) await state.write('MERGE_MSG', `${text}\n`);
}

async function commitMerge(
  parts: RepositoryParts,
  state: MergeState,
  decision: Decision,
  pacer: Pacer,
): Promise<MergeBranchResult> {
  const { head, incoming, options, result } = decision;
  let message: string;
  try {
    message = await draftMessage(parts, state, decision, pacer);
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
    if (error.code === 'cancelled') throw await rollBack(parts, head.tree, error);
    await advising(WHILE_STAGED, endMessageLine(state));
    return { ...result, outcome: 'staged', stopped: `${error.message}\n${WHILE_STAGED}` };
  }
  const parents = [head.id as ObjectId, incoming.id];
  const reflogMessage = `${reflogAction(parts, decision)}: Merge made by Plait.`;
  const commit = commitToHead(parts, { tree: result.tree, parents, message, reflogMessage }, options);
  return { ...result, commit: await advising(WHILE_STAGED, commit) };
}

async function carryOut(
  parts: RepositoryParts,
  state: MergeState,
  decision: Decision,
  pacer: Pacer,
): Promise<MergeBranchResult> {
  const { outcome, theirs } = decision.result;
  await recordMerge(parts, state, decision, pacer);
  let { result } = decision;
  if (outcome === 'merged') result = await commitMerge(parts, state, decision, pacer);
  if (outcome === 'fast-forward') result = { ...result, commit: theirs };
  if (result.commit) await advising(AFTER_COMMIT, state.clear());
  if (result.squash || (result.commit && result.ours)) {
    await tellHook(parts, 'post-merge', [result.squash ? '1' : '0'], { env: hookEnvironment(parts, decision) });
  }
  return result;
}

async function mergeIntoHead(repository: Repository, options: MergeBranchOptions): Promise<MergeBranchResult> {
  const parts = partsOf(repository);
  const pacer = new Pacer(options);
  pacer.throwIfCancelled();
  const state = new MergeState(parts);
  await refuseIfUnderWay(state);
  const head = await readHead(parts);
  const incoming = await readIncoming(parts, options.theirs);
  const request = { head, incoming, options: withSettings(options, parts.config, head.branch) };
  if (await state.isInterrupted()) {
    if (options.dryRun) throw interruptedError();
    await advising(INTERRUPTED, undoInterrupted(parts, state));
  }
  const decision = await decide(repository, request, pacer);
  if (decision.result.outcome === 'up-to-date') {
    refuseIfUnmerged(await Index.read(parts));
    if (!options.dryRun) await state.write('ORIG_HEAD', `${head.id}\n`);
    return decision.result;
  }
  if (!options.dryRun) return carryOut(parts, state, decision, pacer);
  pacer.begin('files');
  await planMerge(parts, await Index.read(parts), decision, pacer);
  return decision.result;
}

/**
 * Merges a revision into the current branch as `git merge` does: work tree, index, refs, hooks and merge state.
 * Conflicts are a result. Whatever would lose uncommitted work is refused before the first change, and a failure
 * or a cancellation midway is undone. If an earlier merge was interrupted, what it left is undone first.
 */
export async function mergeBranch(
  repository: Repository,
  options: MergeBranchOptions = {},
): Promise<MergeBranchResult> {
  const parts = partsOf(repository);
  checkMergeBranchOptions(options);
  workTreeDirectory(parts);
  return mergeIntoHead(repository, options).catch((error) => Promise.reject(explainAutoStash(parts.config, error)));
}
