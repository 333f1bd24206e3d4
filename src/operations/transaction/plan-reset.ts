import type { PlaitError } from '../../errors.js';
import type { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { type CheckoutPlan, type CheckoutRequest, planCheckout } from '../../repository/worktree/checkout-plan.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { type Change, diffTrees } from '../../tree/diff-trees.js';
import { MODE } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';

export interface Reset {
  /** Starts "… would overwrite uncommitted changes". */
  readonly action: 'Aborting' | 'Skipping';
  readonly tree: ObjectId;
  /**
   * Given the changes from `tree` to the index, picks the paths that the operation being undone has changed.
   * Paths that are or were in conflict count in any case.
   */
  findOwnPaths(staged: readonly Change[]): Promise<ReadonlySet<string>>;
}

/** In the middle of a merge, nothing can be committed or stashed. */
function refuseEdits({ action }: Reset, paths: readonly string[]): PlaitError {
  const fault = `${action} would overwrite uncommitted changes or untracked files`;
  return refusePaths('uncommitted-changes', fault, paths, 'Move these files away, then try again.');
}

function refuseStagedOnly({ action }: Reset, paths: readonly string[]): PlaitError {
  const fault = `${action} would discard what you staged for these paths, which is not in the work tree`;
  const advice = "Get it back with 'git restore', or give it up with 'git restore --staged', then try again.";
  return refusePaths('uncommitted-changes', fault, paths, advice);
}

/** As `git reset --merge`, but what the user staged outside the operation is only unstaged, where git discards it. */
export async function planReset(
  parts: RepositoryParts,
  index: Index,
  reset: Reset,
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const { tree } = reset;
  const current = await WorkTree.open(parts, index);
  const unmerged = index.unmerged();
  const changes = await diffTrees(parts.objects, tree, await index.writeTree(parts.objects));
  await index.expand(changes);
  const own = await reset.findOwnPaths(changes.filter(({ path }) => !unmerged.has(path)));
  const isUsers = (path: string): boolean => !own.has(path) && !unmerged.has(path) && !index.wasSettled(path);

  const stagedOnly: string[] = [];
  for (const { path, after } of changes) {
    if (!after || after.mode === MODE.submodule || !isUsers(path)) continue;
    const stat = await current.stat(path);
    if (!stat || !(await current.holds(path, stat, after))) stagedOnly.push(path);
  }
  if (stagedOnly.length > 0) throw refuseStagedOnly(reset, stagedOnly);

  const judge: CheckoutRequest['judge'] = async ({ path, entry }, stat, target) => {
    if (await target.holds(path, stat, entry)) return 'up-to-date';
    if (unmerged.has(path)) return 'replaceable';
    if (isUsers(path)) return 'kept';
    const staged = index.entryOf(path);
    return staged && (await current.isUnchanged(staged, stat, index.writtenAt)) ? 'replaceable' : 'in-the-way';
  };
  const entries = new Map([...unmerged.keys()].map((path): [string, Change['before']] => [path, undefined]));
  for (const { path, before } of changes) entries.set(path, before);
  const updates = [...entries].map(([path, entry]) => ({ path, entry }));
  return planCheckout(parts, { index, tree, updates, judge, refuse: (paths) => refuseEdits(reset, paths) }, pacer);
}
