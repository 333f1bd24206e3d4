import type { PlaitError } from '../../errors.js';
import { ignoreFailure } from '../../repository/fs/failures.js';
import type { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { applyCheckout } from '../../repository/worktree/checkout.js';
import {
  type CheckoutRequest,
  type PathUpdate,
  planCheckout,
  workTreeAfter,
} from '../../repository/worktree/checkout-plan.js';
import { type LockedIndex, withLockedIndex } from '../../repository/worktree/locked-index.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { type Change, diffTrees } from '../../tree/diff-trees.js';
import { type Entry, sameEntry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { INTERRUPTED, MergeState, withAdvice } from '../state/merge-state.js';

/** A merge as it can be undone: the tree to go back to, and what the merge made of it, if that is known. */
interface Undoing {
  readonly index: Index;
  readonly tree: ObjectId;
  readonly merged: ReadonlyMap<string, Change> | undefined;
}

type Reversal = Pick<CheckoutRequest, 'updates' | 'judge'>;

/** In the middle of a merge, nothing can be committed or stashed. */
function refuseUndo(paths: readonly string[]): PlaitError {
  const fault = 'Undoing the merge would overwrite uncommitted changes or untracked files';
  return refusePaths('uncommitted-changes', fault, paths, 'Move these files away, then try again.');
}

/** The entries of `tree` at every path where the index differs from it. Unmerged paths always do. */
async function differingEntries(
  parts: RepositoryParts,
  { index, tree }: Undoing,
): Promise<Map<string, Entry | undefined>> {
  const entries = new Map<string, Entry | undefined>([...index.unmerged().keys()].map((path) => [path, undefined]));
  for (const { path, before } of await diffTrees(parts.objects, tree, await index.writeTree(parts.objects))) {
    entries.set(path, before);
  }
  return entries;
}

/** As `git reset --merge`, but what the user staged outside the merge is only unstaged, where git would discard it. */
async function reverseWhole(parts: RepositoryParts, undoing: Undoing): Promise<Reversal> {
  const { index, merged } = undoing;
  const current = new WorkTree(parts);
  return {
    updates: [...(await differingEntries(parts, undoing))].map(([path, entry]) => ({ path, entry })),
    async judge({ path, entry }, stat, target) {
      if (await target.holds(path, stat, entry)) return 'wanted';
      const [staged] = index.entriesOf(path);
      if (staged?.stage > 0) return 'expendable';
      // With a staged version and another on disk, one of the two would have to go.
      if (staged && !(await current.isUnchanged(staged, stat, index.writtenAt))) return 'precious';
      if (merged && !merged.has(path) && !index.wasSettled(path)) return 'spared';
      return staged ? 'expendable' : 'precious';
    },
  };
}

/** Takes back only the files that are exactly as the merge wrote them. Any other is the user's. */
async function reverseInterrupted(parts: RepositoryParts, undoing: Undoing): Promise<Reversal> {
  const { index, merged = new Map<string, Change>() } = undoing;
  const differing = await differingEntries(parts, undoing);
  const unmerged = index.unmerged();
  const isStaged = ({ path, after }: Change) => unmerged.has(path) || sameEntry(index.entryOf(path), after);
  // The index changes in one step. If that step was not reached, whatever is staged was staged by the user.
  const changes = [...merged.values()];
  const made = changes.every(isStaged) ? changes : changes.filter((change) => !isStaged(change));
  const updates = new Map<string, PathUpdate>(made.map(({ path, before }) => [path, { path, entry: before }]));
  for (const path of unmerged.keys()) updates.set(path, { path, entry: differing.get(path) });
  const asMerged = workTreeAfter(
    parts,
    index,
    changes.map(({ path, after }) => ({ path, entry: after })),
  );
  await asMerged.removeTemporaryFiles([...updates.keys()].filter((path) => asMerged.isSafe(path)));
  return {
    updates: [...updates.values()],
    async judge({ path, entry }, stat, target) {
      if (await asMerged.holds(path, stat, merged.get(path)?.after)) return 'expendable';
      return (await target.holds(path, stat, entry)) ? 'wanted' : 'spared';
    },
  };
}

/**
 * Puts index and work tree back to `tree`, and clears the merge's state. The caller holds the lock of the index.
 * Stopped midway, it can be run again.
 */
export async function undoMerge(parts: RepositoryParts, { index, save }: LockedIndex, tree: ObjectId): Promise<void> {
  const state = new MergeState(parts);
  const mergedTree = await state.mergedTree();
  const changes = mergedTree === undefined ? undefined : await diffTrees(parts.objects, tree, mergedTree);
  const merged = changes && new Map(changes.map((change) => [change.path, change]));
  const reverse = (await state.has('MERGE_HEAD')) ? reverseWhole : reverseInterrupted;
  const reversal = await reverse(parts, { index, tree, merged });
  const pacer = new Pacer();
  const plan = await planCheckout(parts, { ...reversal, index, tree, refuse: refuseUndo }, pacer);
  try {
    await plan.workTree.removeTemporaryFiles(plan.steps.map(({ path }) => path));
    await applyCheckout(parts, plan, pacer);
    index.forgetSettled();
    await index.writeTree(parts.objects);
    await save();
    await state.clear();
  } catch (error) {
    throw withAdvice(error, "The merge is not fully undone yet. Run 'plait merge --abort' again.");
  }
}

/** Takes back this run's merge after `error`, and resolves to the error to report, which says how things stand. */
export async function rollBack(parts: RepositoryParts, tree: ObjectId, error: unknown): Promise<unknown> {
  const state = new MergeState(parts);
  try {
    if (await state.has('MERGE_MODE')) await withLockedIndex(parts, (locked) => undoMerge(parts, locked, tree));
    else await state.remove('AUTO_MERGE').catch(ignoreFailure);
    return withAdvice(error, 'The branch, the index and your files are as they were.');
  } catch {
    return withAdvice(error, INTERRUPTED);
  }
}
