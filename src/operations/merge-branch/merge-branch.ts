import { Index } from '../../repository/index/index-file.js';
import { tellHook } from '../../repository/programs/hooks.js';
import { partsOf, type Repository, type RepositoryParts, repositoryOf } from '../../repository/repository.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import { Pacer } from '../../tree/pacer.js';
import { advising } from '../advice.js';
import { reuseResolutions } from '../rerere/rerere.js';
import type { AutostashResult } from '../stash/types.js';
import { readHead } from '../state/head.js';
import { refuseIfUnderWay } from '../state/operation.js';
import { StateFiles } from '../state/state-files.js';
import { refuseIfReserved } from '../state/work-trees.js';
import { describeRecovery, recover, refuseIfInterrupted } from '../transaction/recover.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';
import { checkMergeBranchOptions } from './check-options.js';
import { checkOutMerge, rehearseMerge } from './check-out-merge.js';
import { commitMerge } from './commit-merge.js';
import { type ComputedMerge, computeMerge } from './compute-merge.js';
import { readIncoming } from './incoming.js';
import { applyMergeAutostash, isAutostashLeftOver, pendingAutostash } from './merge-autostash.js';
import { completeRequest, partsForMerge, verifyRequest } from './merge-request.js';
import type { MergeBranchOptions, MergeBranchResult } from './types.js';
import { readUnjournaledTree, UNJOURNALED } from './unjournaled-merge.js';

async function recordUpToDate(parts: RepositoryParts, { head, options }: ComputedMerge): Promise<void> {
  refuseIfUnmerged(await Index.read(parts));
  if (options.dryRun) return;
  const state = new StateFiles(parts);
  await state.write('ORIG_HEAD', `${head.id}\n`);
  if ((await readUnjournaledTree(state)) !== head.tree) return;
  // A merge with no journal was stopped just after it had moved the branch.
  await state.remove(...(head.parents.length > 1 ? ['MERGE_MSG'] : []), 'MERGE_MODE', 'AUTO_MERGE');
}

async function carryOut(parts: RepositoryParts, merge: ComputedMerge, pacer: Pacer): Promise<MergeBranchResult> {
  const { outcome, theirs } = merge.result;
  let { result } = merge;
  if (outcome === 'up-to-date') return recordUpToDate(parts, merge).then(() => result);
  if (merge.options.dryRun) return rehearseMerge(parts, merge, pacer).then(() => result);
  const journal = await checkOutMerge(parts, merge, pacer);
  if (outcome === 'merged') result = await commitMerge(parts, merge, journal, pacer);
  if (outcome === 'conflicts') {
    const reusedResolutions = await reuseResolutions(parts, merge.options.rerereAutoUpdate);
    if (reusedResolutions.length > 0) result = { ...result, reusedResolutions };
  }
  if (outcome === 'fast-forward') result = { ...result, commit: theirs };
  if (result.squash || (result.commit && result.ours)) {
    await tellHook(parts, 'post-merge', [result.squash ? '1' : '0'], { signal: merge.options.signal });
  }
  return result;
}

async function withStash(parts: RepositoryParts, merge: ComputedMerge, pacer: Pacer): Promise<ComputedMerge> {
  if (!merge.options.autostash || merge.result.outcome === 'up-to-date') return merge;
  const { createStash } = await import('../stash/create-stash.js');
  return { ...merge, stash: await createStash(parts, merge.head, pacer) };
}

/** As in git, the changes come back at once after a squash that could have been a fast-forward. */
async function settleAutostash(parts: RepositoryParts, merge: ComputedMerge): Promise<AutostashResult | undefined> {
  const state = new StateFiles(parts);
  if (merge.options.dryRun) return undefined;
  const isOver = merge.isFastForward || (await isAutostashLeftOver(state));
  return isOver ? applyMergeAutostash(parts) : pendingAutostash(state, !(await state.has('MERGE_HEAD')));
}

async function mergeIntoHead(opened: RepositoryParts, given: MergeBranchOptions): Promise<MergeBranchResult> {
  const pacer = new Pacer(given);
  pacer.throwIfCancelled();
  // A slip in the name is refused before an interrupted merge is undone.
  const incoming = await readIncoming(opened, [given.theirs ?? []].flat());
  if (given.dryRun) await refuseIfInterrupted(opened);
  const staleJournal = given.dryRun ? undefined : describeRecovery(opened, await recover(opened, pacer));
  await refuseIfUnderWay(opened);
  const head = await readHead(opened);
  await refuseIfReserved(opened, head.ref);
  const request = await completeRequest(opened, { head, incoming, options: given }, pacer);
  const parts = partsForMerge(opened, request);
  const signatures = await verifyRequest(parts, request);
  const computed = await computeMerge(repositoryOf(parts), request, pacer);
  const merge = await withStash(parts, computed, pacer);

  const unjournaled = await readUnjournaledTree(new StateFiles(parts));
  const isUnexplained = unjournaled !== undefined && unjournaled !== merge.result.tree && unjournaled !== head.tree;
  const leftovers = staleJournal ?? (isUnexplained ? UNJOURNALED : undefined);
  const result = await advising(leftovers, carryOut(parts, merge, pacer));
  const autostash = await settleAutostash(parts, merge);
  return {
    ...result,
    ...(signatures && { signatures }),
    ...(autostash && { autostash }),
    ...(leftovers && { leftovers }),
  };
}

/**
 * Merges one or more revisions into the current branch as `git merge` does: work tree, index, refs, hooks and merge state.
 * Conflicts are a result. Whatever would lose uncommitted work is refused before the first change, and a failure
 * or a cancellation midway is undone. If the journal shows an interrupted merge, what it left is undone first.
 */
export async function mergeBranch(
  repository: Repository,
  options: MergeBranchOptions = {},
): Promise<MergeBranchResult> {
  const parts = partsOf(repository);
  checkMergeBranchOptions(options);
  workTreeDirectory(parts);
  return mergeIntoHead(parts, options);
}
