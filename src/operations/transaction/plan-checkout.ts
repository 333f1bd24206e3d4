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
import { sameEntry } from '../../tree/entry.js';
import type { Pacer } from '../../tree/pacer.js';
import { comparePaths } from '../../tree/paths.js';
import type { Decision } from '../merge-branch/compute-merge.js';
import { refuseIfStaged, stagedInTheWay } from './staged-changes.js';

function updatesFor(index: Index, { changes, result }: Decision): PathUpdate[] {
  const pending = changes.filter(({ path, after }) => !after || !sameEntry(index.entryOf(path), after));
  const updates = new Map<string, PathUpdate>(pending.map(({ path, after }) => [path, { path, entry: after }]));
  for (const { path, stages } of result.conflicts) {
    updates.set(path, { path, entry: index.entryOf(path), ...updates.get(path), stages });
  }
  return [...updates.values()].sort((a, b) => comparePaths(a.path, b.path));
}

/** Makes every refusal that depends on the index or the work tree. Changes nothing. */
export async function planMerge(
  parts: RepositoryParts,
  index: Index,
  decision: Decision,
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { head, changes, result } = decision;
  const refuse = (paths: readonly string[]) => refuseObstacles('The merge', paths);
  if (decision.isFastForward) {
    const inTheWay = await stagedInTheWay(parts, index, head, changes);
    if (inTheWay.length > 0) throw refuse(inTheWay);
  } else {
    await refuseIfStaged(parts, index, head);
  }
  const current = new WorkTree(parts);
  const judge: CheckoutRequest['judge'] = async ({ path, entry }, stat) => {
    const tracked = index.entryOf(path);
    if (!tracked || !(await current.isUnchanged(tracked, stat, index.writtenAt))) return 'precious';
    return sameEntry(tracked, entry) ? 'wanted' : 'expendable';
  };
  return planCheckout(parts, { index, tree: result.tree, updates: updatesFor(index, decision), refuse, judge }, pacer);
}
