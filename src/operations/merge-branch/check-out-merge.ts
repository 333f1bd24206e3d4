import { Index } from '../../repository/index/index-file.js';
import type { RefUpdate } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { CheckoutPlan } from '../../repository/worktree/checkout-plan.js';
import type { Pacer } from '../../tree/pacer.js';
import { conflictsComment } from '../commit/commit-message.js';
import { StateFiles } from '../state/state-files.js';
import type { Journal } from '../transaction/journal.js';
import { type MergedTreeCheckout, planMergedTree } from '../transaction/plan-merged-tree.js';
import { runTransaction } from '../transaction/transaction.js';
import type { ComputedMerge } from './compute-merge.js';
import { reflogAction } from './incoming.js';
import { MERGE_AUTOSTASH, storeMergeAutostash } from './merge-autostash.js';
import { WITHOUT_MERGE_FILES } from './merge-state.js';
import { squashMessage } from './squash-message.js';
import { prepareToResume, readUnjournaledTree } from './unjournaled-merge.js';

/** The files that git leaves beside a merge. MERGE_HEAD comes last, since it is what lets `git commit` conclude one. */
async function stateAfter(parts: RepositoryParts, merge: ComputedMerge): Promise<Map<string, string | undefined>> {
  const { head, incoming, result } = merge;
  if (!head.id) return new Map(WITHOUT_MERGE_FILES);
  const files = new Map<string, string | undefined>([['ORIG_HEAD', `${head.id}\n`]]);
  if (merge.stash) files.set(MERGE_AUTOSTASH, `${merge.stash.id}\n`);
  if (result.outcome === 'fast-forward') return new Map([...files, ...WITHOUT_MERGE_FILES]);
  const conflicted = result.conflicts.map(({ path }) => path);
  const comment = result.clean ? '' : conflictsComment(parts.config, conflicted);
  files.set('AUTO_MERGE', `${result.tree}\n`);
  if (result.squash) {
    const tips = incoming.map(({ id }) => id);
    files.set('MERGE_MODE', undefined).set('SQUASH_MSG', await squashMessage(parts, head.id, tips));
    return comment ? files.set('MERGE_MSG', comment) : files;
  }
  return files
    .set('MERGE_MODE', merge.forcesCommit ? 'no-ff' : '')
    .set('MERGE_MSG', `${merge.message}\n${comment}`)
    .set('MERGE_HEAD', incoming.map(({ namedId }) => `${namedId}\n`).join(''));
}

function fastForward(parts: RepositoryParts, merge: ComputedMerge): RefUpdate {
  const { head, incoming, options } = merge;
  const note = options.message === undefined ? '' : ' (no commit created; -m option ignored)';
  const message = head.id ? `${reflogAction(parts, incoming)}: Fast-forward${note}` : 'initial pull';
  const committer = options.committer && parts.identity.signature('committer', options.committer);
  return { name: head.ref, from: head.id, to: merge.result.theirs, message, committer };
}

async function planMerge(
  parts: RepositoryParts,
  index: Index,
  merge: ComputedMerge,
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { head, changes, result, stash } = merge;
  const checkout: MergedTreeCheckout = {
    action: 'The merge',
    ...{ head, changes, tree: result.tree, conflicts: result.conflicts },
    keepsStaged: merge.isFastForward,
    isResumed: (await readUnjournaledTree(new StateFiles(parts))) === result.tree,
  };
  if (stash) {
    const { planOverStash } = await import('../stash/plan-over-stash.js');
    return planOverStash(parts, index, { ...checkout, stash }, pacer);
  }
  if (checkout.isResumed) await prepareToResume(parts, index, checkout);
  const plan = await planMergedTree(parts, index, checkout, pacer);
  if (checkout.isResumed && !merge.options.dryRun)
    await plan.workTree.removeTemporaryFiles(changes.map(({ path }) => path));
  return plan;
}

/** Makes the refusals that `checkOutMerge` would, and changes nothing. */
export async function rehearseMerge(parts: RepositoryParts, merge: ComputedMerge, pacer: Pacer): Promise<void> {
  pacer.begin('files');
  await planMerge(parts, await Index.read(parts), merge, pacer);
}

/**
 * Brings the merge into the work tree and the index, and records it in MERGE_HEAD, in SQUASH_MSG or by
 * fast-forwarding.
 */
export async function checkOutMerge(parts: RepositoryParts, merge: ComputedMerge, pacer: Pacer): Promise<Journal> {
  const { head, result } = merge;
  const state = await stateAfter(parts, merge);
  const refs = result.outcome === 'fast-forward' ? [fastForward(parts, merge)] : [];
  async function plan(index: Index): Promise<CheckoutPlan> {
    const planned = await planMerge(parts, index, merge, pacer);
    // The new autostash takes the place of any that an earlier merge left.
    if (merge.stash) await storeMergeAutostash(parts);
    return planned;
  }
  return runTransaction(parts, { command: 'merge', head, state, refs, plan }, pacer);
}
