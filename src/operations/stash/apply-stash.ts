import { PlaitError } from '../../errors.js';
import { Index } from '../../repository/index/index-file.js';
import { type RepositoryParts, repositoryOf } from '../../repository/repository.js';
import type { UnstagedStep } from '../../repository/worktree/checkout.js';
import type { CheckoutPlan, Step } from '../../repository/worktree/checkout-plan.js';
import { readCommit } from '../../tree/commit.js';
import { diffTrees } from '../../tree/diff-trees.js';
import { editTree } from '../../tree/edit-tree.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { directoriesAround } from '../../tree/paths.js';
import { mergeCommits } from '../merge-commits/merge-commits.js';
import type { MergeCommitsResult } from '../merge-commits/types.js';
import type { Head } from '../state/head.js';
import { planMergedTree } from '../transaction/plan-merged-tree.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';

const LABELS = { base: 'Stash base', ours: 'Updated upstream', theirs: 'Stashed changes' };

/** A stash merged with the index, as worked out from objects alone. */
export interface MergedStash extends Pick<MergeCommitsResult, 'clean' | 'tree' | 'conflicts'> {
  /** The tree of the index that it was merged with. */
  readonly onto: ObjectId;
  /** What the index is to hold. Undefined stages everything, as git does when there are conflicts. */
  readonly staged: ObjectId | undefined;
}

/** Changes come back unstaged, but new files must stay in the index to stay tracked. */
async function withNewFiles({ objects }: RepositoryParts, onto: ObjectId, merged: ObjectId): Promise<ObjectId> {
  const changes = await diffTrees(objects, onto, merged);
  const added = new Map(changes.filter(({ before }) => !before).map(({ path, after }) => [path, after]));
  // A file that has become a directory must make room for the files in it.
  const directories = new Set([...added.keys()].flatMap((path) => [...directoriesAround(path)]));
  const replaced = new Map(changes.filter(({ path }) => directories.has(path)).map(({ path }) => [path, undefined]));
  return editTree(objects, await editTree(objects, onto, replaced), added);
}

export async function mergeStash(parts: RepositoryParts, id: ObjectId): Promise<MergedStash> {
  const [base, indexCommit] = (await readCommit(parts.objects, id)).parents;
  if (!indexCommit) throw new PlaitError('corrupt', `The commit ${id} is not a stash.`);
  const index = await Index.read(parts);
  refuseIfUnmerged(index);
  const onto = await index.writeTree(parts.objects);
  const merge = (theirs: ObjectId): Promise<MergeCommitsResult> =>
    mergeCommits(repositoryOf(parts), { base, ours: onto, theirs, labels: LABELS });
  const restaged = parts.config.boolean('stash.index') ? await merge(indexCommit) : undefined;
  if (restaged?.clean === false) {
    throw new PlaitError('uncommitted-changes', 'stash.index is set, and what was staged no longer applies.');
  }
  const { clean, tree, conflicts } = await merge(id);
  const staged = clean ? (restaged?.tree ?? (await withNewFiles(parts, onto, tree))) : undefined;
  return { clean, tree, conflicts, onto, staged };
}

/** Plans what `git stash apply` does. A file that already has the stashed changes is not in the way. */
export async function planStash(
  parts: RepositoryParts,
  index: Index,
  { head, merged }: { head: Head; merged: MergedStash },
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { onto, tree, conflicts, staged } = merged;
  const changes = await diffTrees(parts.objects, onto, tree);
  const checkout = { head: { ...head, tree: onto }, tree, changes, conflicts, keepsStaged: true, isResumed: true };
  const plan = await planMergedTree(
    parts,
    index,
    { action: 'Applying them', ...checkout, ignoresSparseCheckout: true },
    pacer,
  );
  if (staged === undefined) return plan;
  const steps = new Map<string, Step | UnstagedStep>(plan.steps.map((step) => [step.path, step]));
  const unstaged = await diffTrees(parts.objects, staged, tree);
  await index.expand(unstaged);
  for (const { path, before, after } of unstaged) {
    const step = steps.get(path) ?? { path, entry: after, found: undefined, status: 'kept', isLeftOut: false };
    steps.set(path, { ...step, staged: before ? [{ path, id: before.id, mode: before.mode, stage: 0 }] : [] });
  }
  return { ...plan, steps: [...steps.values()] };
}
