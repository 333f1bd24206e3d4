import { PlaitError } from '../../errors.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { partsOf, type Repository, type RepositoryParts } from '../repository.js';
import { StagingArea } from '../staging/staging-area.js';
import { workTreeFolder } from '../worktree/work-tree.js';
import { checkMergeBranchOptions } from './check-options.js';
import { AFTER_COMMIT, commitToHead, finishMessage, WHILE_STAGED } from './conclude.js';
import { type Decision, decide } from './decide.js';
import { readHead } from './head.js';
import { readIncoming } from './incoming.js';
import { advising, INTERRUPTED, interruptedError, MergeState } from './merge-state.js';
import { refuseIfUnderWay } from './operation.js';
import { planMerge } from './plan-merge.js';
import { askHook, tellHook } from './programs.js';
import { mergeMessage, recordMerge, reflogAction } from './record-merge.js';
import { withSettings } from './settings.js';
import { refuseIfUnmerged } from './staged-changes.js';
import type { MergeBranchOptions, MergeBranchResult } from './types.js';
import { undoMerge } from './undo.js';

async function commitMerge(parts: RepositoryParts, state: MergeState, decision: Decision): Promise<MergeBranchResult> {
  const { head, incoming, options, result } = decision;
  let message: string;
  try {
    if (options.verify !== false) await askHook(parts, 'pre-merge-commit', [], options.edit);
    // Hooks that append to the message find it as git leaves it here, with no final newline.
    await state.write('MERGE_MSG', mergeMessage(parts, decision));
    message = await finishMessage(parts, state, { file: 'MERGE_MSG', source: 'given' }, options);
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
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
  if (outcome === 'merged') result = await commitMerge(parts, state, decision);
  if (outcome === 'fast-forward') result = { ...result, commit: theirs };
  if (result.commit) await advising(AFTER_COMMIT, state.clear());
  if (result.squash || (result.commit && result.ours)) await tellHook(parts, 'post-merge', [result.squash ? '1' : '0']);
  return result;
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
  workTreeFolder(parts);
  const pacer = new Pacer(options);
  pacer.throwIfCancelled();
  const state = new MergeState(parts);
  await refuseIfUnderWay(state);
  const head = await readHead(parts);
  const incoming = await readIncoming(parts, options.theirs);
  const request = { head, incoming, options: withSettings(options, parts.config, head.branch) };
  if (await state.isInterrupted()) {
    if (options.dryRun) throw interruptedError();
    await advising(INTERRUPTED, undoMerge(parts, state, head.tree));
  }
  const decision = await decide(repository, request, pacer);
  if (decision.result.outcome === 'up-to-date') {
    refuseIfUnmerged(await StagingArea.read(parts));
    if (!options.dryRun) await state.write('ORIG_HEAD', `${head.id}\n`);
    return decision.result;
  }
  if (!options.dryRun) return carryOut(parts, state, decision, pacer);
  await planMerge(parts, await StagingArea.read(parts), decision, pacer);
  return decision.result;
}
