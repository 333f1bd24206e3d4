import type { PlaitError } from '../../errors.js';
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
import type { Change } from '../../tree/diff-trees.js';
import { sameEntry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { comparePaths } from '../../tree/paths.js';
import type { TreeConflict } from '../../tree/types.js';
import type { Head } from '../state/head.js';
import { refuseIfStaged, stagedInTheWay } from './staged-changes.js';

/** A tree to be checked out over that of HEAD, perhaps with conflicts. */
export interface MergedTreeCheckout {
  /** Starts "… would overwrite uncommitted changes". */
  readonly action: string;
  readonly head: Head;
  readonly tree: ObjectId;
  /** From the tree of HEAD to `tree`. */
  readonly changes: readonly Change[];
  readonly conflicts: readonly TreeConflict[];
  /** Lets unrelated staged changes stay, as a fast-forward does. Otherwise any staged change is refused. */
  readonly keepsStaged?: boolean;
  /**
   * Accepts the files that are already as in `tree`, where an earlier run is known to have begun this very
   * checkout.
   */
  readonly isResumed?: boolean;
  /** Writes files outside a sparse checkout too. */
  readonly ignoresSparseCheckout?: boolean;
}

function updatesFor(index: Index, { changes, conflicts }: MergedTreeCheckout): PathUpdate[] {
  const pending = changes.filter(({ path, after }) => !after || !sameEntry(index.entryOf(path), after));
  const updates = new Map<string, PathUpdate>(pending.map(({ path, after }) => [path, { path, entry: after }]));
  for (const { path, stages } of conflicts) {
    updates.set(path, { path, entry: index.entryOf(path), ...updates.get(path), stages });
  }
  return [...updates.values()].sort((a, b) => comparePaths(a.path, b.path));
}

/** Refuses if any uncommitted work is in the way. Changes nothing. */
export async function planMergedTree(
  parts: RepositoryParts,
  index: Index,
  checkout: MergedTreeCheckout,
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { head, tree, changes, ignoresSparseCheckout } = checkout;
  const refuse = (paths: readonly string[]): PlaitError => refuseObstacles(checkout.action, paths);
  if (checkout.keepsStaged) {
    const inTheWay = await stagedInTheWay(parts, index, head, changes);
    if (inTheWay.length > 0) throw refuse(inTheWay);
  } else {
    await refuseIfStaged(parts, index, head, checkout.action);
  }
  await index.expand([...changes, ...checkout.conflicts]);
  const current = await WorkTree.open(parts, index);
  const judge: CheckoutRequest['judge'] = async ({ path, entry }, stat, target) => {
    const tracked = index.entryOf(path);
    if (tracked && (await current.isUnchanged(tracked, stat, index.writtenAt))) {
      return sameEntry(tracked, entry) ? 'up-to-date' : 'replaceable';
    }
    return checkout.isResumed && (await target.holds(path, stat, entry)) ? 'up-to-date' : 'in-the-way';
  };
  return planCheckout(
    parts,
    { index, tree, updates: updatesFor(index, checkout), refuse, judge, ignoresSparseCheckout },
    pacer,
  );
}
