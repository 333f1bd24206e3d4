import type { Index } from '../../../repository/index/index-file.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { CheckoutPlan } from '../../../repository/worktree/checkout-plan.js';
import { diffTrees } from '../../../tree/diff-trees.js';
import { Pacer } from '../../../tree/pacer.js';
import { conflictsComment } from '../../commit/commit-message.js';
import { type ReusedResolution, reuseResolutions } from '../../rerere/rerere.js';
import type { Stash } from '../../stash/create-stash.js';
import { planOverStash } from '../../stash/plan-over-stash.js';
import type { Head } from '../../state/head.js';
import { planMergedTree } from '../../transaction/plan-merged-tree.js';
import { runTransaction, type Transaction } from '../../transaction/transaction.js';
import { draftCommit } from '../steps/draft-commit.js';
import { loadStep } from '../steps/merge-step.js';
import type { Run } from '../steps/run-steps.js';
import type { Sequence } from './sequence.js';

export const AUTOSTASH_FILE = 'rebase-merge/autostash';

export interface RunCheckout {
  /** For the journal, as in `rebase --continue`. */
  readonly command: string;
  readonly head: Head;
  readonly run: Run;
  /** The uncommitted changes that the checkout also takes away. */
  readonly stash?: Stash;
}

/** The part of a transaction that changes the work tree and the index to the end of the run. */
export function transactionFor(
  parts: RepositoryParts,
  { command, head, run, stash }: RunCheckout,
  pacer: Pacer,
): Transaction {
  const { tree, conflicts } = run.stopped?.merge ?? { tree: run.tip.tree, conflicts: [] };
  const action = `The ${command.split(' ')[0]}`;
  async function plan(index: Index): Promise<CheckoutPlan> {
    if (stash) return planOverStash(parts, index, { action, tree, conflicts, stash }, pacer);
    const changes = await diffTrees(parts.objects, head.tree, tree);
    return planMergedTree(parts, index, { action, head, tree, changes, conflicts }, pacer);
  }
  return { command, head, plan, state: stash && new Map([[AUTOSTASH_FILE, `${stash.id}\n`]]) };
}

/** The message that waits for `git commit`: that of the step which stopped, or of the last that was only staged. */
async function pendingMessage(
  parts: RepositoryParts,
  { options, todo }: Sequence,
  run: Run,
): Promise<string | undefined> {
  const last = todo.at(-1);
  if (!run.stopped) {
    if (options.commit !== false || !last) return undefined;
    return (await draftCommit(parts, await loadStep(parts, last, options), options)).message;
  }
  const { draft, merge } = run.stopped;
  const paths = merge.conflicts.map(({ path }) => path);
  return draft.message + (merge.clean ? '' : conflictsComment(parts.config, paths));
}

/** Brings a run into the work tree, the index and the refs. Every stop, with conflicts or without, is made here. */
export async function checkOutRun(
  parts: RepositoryParts,
  sequence: Sequence,
  checkout: RunCheckout,
): Promise<ReusedResolution[]> {
  const { head, run } = checkout;
  const pacer = new Pacer(sequence.options);
  const message = await pendingMessage(parts, sequence, run);
  const { refs, lastState } = await sequence.recordRun(head, run, message);
  const mergeState = [
    ['AUTO_MERGE', message === undefined ? undefined : `${run.stopped?.merge.tree ?? run.tip.tree}\n`],
    ['MERGE_MSG', message],
  ] as const;
  const transaction = transactionFor(parts, checkout, pacer);
  await runTransaction(parts, { ...transaction, refs, lastState: new Map([...mergeState, ...lastState]) }, pacer);
  return run.stopped?.reason === 'conflicts' ? reuseResolutions(parts, sequence.options.rerereAutoUpdate) : [];
}
