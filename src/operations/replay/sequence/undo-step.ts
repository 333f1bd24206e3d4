import type { Index } from '../../../repository/index/index-file.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { CheckoutPlan } from '../../../repository/worktree/checkout-plan.js';
import { readCommit } from '../../../tree/commit.js';
import { diffTrees } from '../../../tree/diff-trees.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { Pacer } from '../../../tree/pacer.js';
import { dropUnresolvedConflicts } from '../../rerere/rerere.js';
import type { Head } from '../../state/head.js';
import { findMergedPaths, type MergesUnderWay } from '../../transaction/merged-paths.js';
import { planReset, type Reset } from '../../transaction/plan-reset.js';
import { runTransaction } from '../../transaction/transaction.js';
import type { Step } from '../steps/step.js';
import { STEP_FILES } from './commit-step.js';
import { type Recording, removing } from './sequence.js';

export interface Undoing extends Recording {
  readonly command: string;
  readonly head: Head;
  /** The step whose changes are in the index, if any. */
  readonly step: Step | undefined;
  /** The tree to go back to: that of HEAD for a skip, or an earlier one for an abort. */
  readonly tree: ObjectId;
}

/** Git does not always record which parent of a merge commit was used, so each counts. */
async function mergesOf({ objects }: RepositoryParts, { action, commit }: Step): Promise<MergesUnderWay> {
  const { parents } = await readCommit(objects, commit);
  return (parents.length > 0 ? parents : [objects.format.emptyTree]).map((parent) =>
    action === 'pick' ? { base: parent, theirs: commit } : { base: commit, theirs: parent },
  );
}

/** Resets the files that the operation changed. Unlike git's `reset --hard`, it keeps the user's other edits. */
export async function undoSteps(parts: RepositoryParts, undoing: Undoing): Promise<void> {
  const { command, head, step, tree, refs } = undoing;
  const pacer = new Pacer();
  const merges = step ? await mergesOf(parts, step) : [];

  async function plan(index: Index): Promise<CheckoutPlan> {
    const unmerged = index.unmerged();
    const changes = await diffTrees(parts.objects, head.tree, await index.writeTree(parts.objects));
    const staged = changes.filter(({ path }) => !unmerged.has(path));
    const merged = await findMergedPaths(parts, { index, head, merges }, staged);
    const stagedByUser = new Set(staged.map(({ path }) => path).filter((path) => !merged.has(path)));
    const findOwnPaths: Reset['findOwnPaths'] = async (all) =>
      new Set(all.map(({ path }) => path).filter((path) => !stagedByUser.has(path)));
    const action = command.endsWith('--skip') ? 'Skipping' : 'Aborting';
    return planReset(parts, index, { action, tree, findOwnPaths }, pacer);
  }

  const lastState = new Map([...undoing.lastState, ...removing(STEP_FILES)]);
  if (command.startsWith('rebase')) await dropUnresolvedConflicts(parts);
  await runTransaction(parts, { command, head, refs, lastState, plan }, pacer);
}
