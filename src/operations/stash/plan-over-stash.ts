import { PlaitError } from '../../errors.js';
import type { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import {
  type CheckoutPlan,
  type CheckoutRequest,
  type PathUpdate,
  planCheckout,
} from '../../repository/worktree/checkout-plan.js';
import { refuseObstacles } from '../../repository/worktree/refusal.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { diffTrees } from '../../tree/diff-trees.js';
import { sameEntry } from '../../tree/entry.js';
import type { Pacer } from '../../tree/pacer.js';
import { sortedByPath } from '../../tree/paths.js';
import type { MergedTreeCheckout } from '../transaction/plan-merged-tree.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';
import type { Stash } from './create-stash.js';

/**
 * Plans a checkout that also takes away the changes in `stash`. Doing both in one transaction means that a refusal
 * comes while the changes are still in place, and that undoing brings them back as they were, staged or not.
 */
export async function planOverStash(
  parts: RepositoryParts,
  index: Index,
  checkout: Pick<MergedTreeCheckout, 'action' | 'tree' | 'conflicts'> & { readonly stash: Stash },
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { action, tree, conflicts, stash } = checkout;
  refuseIfUnmerged(index);
  if ((await index.writeTree(parts.objects)) !== stash.indexTree || index.intended().length > 0) {
    throw new PlaitError(
      'changed-meanwhile',
      "Another program has just changed the index. See 'git status', then try again.",
    );
  }
  const updates = new Map<string, PathUpdate>();
  for (const from of [stash.indexTree, stash.workTree]) {
    for (const { path, after } of await diffTrees(parts.objects, from, tree)) updates.set(path, { path, entry: after });
  }
  await index.expand(conflicts);
  for (const { path, stages } of conflicts) {
    updates.set(path, { path, entry: index.entryOf(path), ...updates.get(path), stages });
  }
  const current = await WorkTree.open(parts, index);
  const judge: CheckoutRequest['judge'] = async ({ path, entry }, stat) => {
    const [tracked, edited] = [index.entryOf(path), stash.unstaged.get(path)];
    const isStashed = stash.unstaged.has(path)
      ? await current.holds(path, stat, edited)
      : tracked && (await current.isUnchanged(tracked, stat, index.writtenAt));
    if (!isStashed) return 'in-the-way';
    return sameEntry(edited ?? tracked, entry) ? 'up-to-date' : 'replaceable';
  };
  const refuse = (paths: readonly string[]): PlaitError => refuseObstacles(action, paths);
  return planCheckout(parts, { index, tree, updates: sortedByPath([...updates.values()]), judge, refuse }, pacer);
}
