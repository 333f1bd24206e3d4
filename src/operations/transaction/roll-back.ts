import type { IndexEntry } from '../../repository/index/index-entry.js';
import type { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { applyCheckout } from '../../repository/worktree/checkout.js';
import { type CheckoutPlan, type PathUpdate, planCheckout } from '../../repository/worktree/checkout-plan.js';
import type { LockedIndex } from '../../repository/worktree/locked-index.js';
import { refuseObstacles } from '../../repository/worktree/refusal.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { sameEntry } from '../../tree/entry.js';
import { Pacer } from '../../tree/pacer.js';
import { StateFiles } from '../state/state-files.js';
import { comesFirst, type Journal, type PathRecord } from './journal.js';

/** Takes back only the files that are exactly as the transaction wrote them. Any other is the user's. */
async function planRollBack(
  parts: RepositoryParts,
  index: Index,
  journal: Journal,
  pacer: Pacer,
): Promise<CheckoutPlan> {
  const touched = journal.paths.filter(({ file }) => file);
  const written = new Map(touched.map(({ path, file }) => [path, file?.after]));
  const asWritten = await WorkTree.open(parts, index, written);
  await asWritten.removeTemporaryFiles([...written.keys()]);
  const updates = touched.map(({ path, file }): PathUpdate => ({ path, entry: file?.before }));
  return planCheckout(
    parts,
    {
      index,
      updates,
      tree: journal.trees.before,
      ignoresSparseCheckout: true,
      refuse: (paths) => refuseObstacles(`Undoing 'plait ${journal.command}'`, paths),
      async judge({ path, entry }, stat, target) {
        if (await target.holds(path, stat, entry)) return 'up-to-date';
        return (await asWritten.holds(path, stat, written.get(path))) ? 'replaceable' : 'kept';
      },
    },
    pacer,
  );
}

/** With the cached stat of the file that has just been put back, which spares git from reading it. */
function entriesBefore(index: Index, { path, index: { before } }: PathRecord): IndexEntry[] {
  const restored = index.entryOf(path);
  return before.map((entry) => ({
    ...entry,
    path,
    stat: entry.stage === 0 && sameEntry(entry, restored) ? restored?.stat : undefined,
  }));
}

/** Undoes a transaction that has moved no ref, in the reverse of its order. Stopped midway, it can be run again. */
export async function rollBack(parts: RepositoryParts, { index, save }: LockedIndex, journal: Journal): Promise<void> {
  const pacer = new Pacer();
  const state = new StateFiles(parts);
  await index.expand(journal.paths);
  const plan = await planRollBack(parts, index, journal, pacer);
  const records = journal.state.toReversed();
  for (const record of records) if (!comesFirst(record)) await state.write(record.name, record.before);
  await applyCheckout(parts, plan, pacer);
  index.replace(new Map(journal.paths.map((record) => [record.path, entriesBefore(index, record)])));
  index.forgetSettled(journal.paths.map(({ path }) => path));
  await save({ changedFiles: true });
  for (const record of records) if (comesFirst(record)) await state.write(record.name, record.before);
}
