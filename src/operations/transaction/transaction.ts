// Every change to the work tree goes through here: lock, plan, record the intent, write, and undo on failure.

import { ignoreFailure } from '../../repository/fs/failures.js';
import type { Index } from '../../repository/index/index-file.js';
import { updateRef } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { applyCheckout, convertAhead } from '../../repository/worktree/checkout.js';
import type { CheckoutPlan } from '../../repository/worktree/checkout-plan.js';
import { planCheckout } from '../../repository/worktree/checkout-plan.js';
import { type LockedIndex, withLockedIndex } from '../../repository/worktree/locked-index.js';
import { refuseObstacles } from '../../repository/worktree/refusal.js';
import { Pacer } from '../../tree/pacer.js';
import { withAdvice } from '../advice.js';
import { checkHeadIsFree } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';
import { comesFirst, type Journal, removeJournal, writeJournal } from './journal.js';
import { type Intent, recordIntent } from './record-intent.js';
import { interruptedAdvice, recover, UNDONE } from './recover.js';

const OVERTAKEN = "Another program changed the repository meanwhile, so nothing was undone. See 'git status'.";

export interface Transaction extends Intent {
  /** Makes every refusal that depends on the index or the work tree. It is called under the index's lock. */
  plan(index: Index): Promise<CheckoutPlan>;
  /** Says that the plan is empty, so that the index keeps its record of settled conflicts. */
  readonly keepsIndex?: boolean;
}

/**
 * A state file such as MERGE_HEAD is removed before the first change, or written after the last. So wherever
 * this stops,
 * `git commit` cannot record half a merge as a whole one.
 */
async function apply(
  parts: RepositoryParts,
  { index, save }: LockedIndex,
  { plan, journal, keepsIndex }: { plan: CheckoutPlan; journal: Journal; keepsIndex?: boolean },
  pacer: Pacer,
): Promise<void> {
  const state = new StateFiles(parts);
  for (const record of journal.state) if (comesFirst(record)) await state.write(record.name, record.after);
  await applyCheckout(parts, plan, pacer);
  if (!keepsIndex) index.forgetSettled();
  // This fills the index's cache of trees, which spares git's next status or commit from hashing them.
  if (index.unmerged().size === 0) await index.writeTree(parts.objects);
  pacer.throwIfCancelled();
  await save({ changedFiles: !keepsIndex });
  for (const record of journal.state) if (!comesFirst(record)) await state.write(record.name, record.after);
  for (const update of journal.refs) await updateRef(parts, update);
  for (const { name, after } of journal.cleanUp) await state.write(name, after);
  // The journal of a finished transaction does no harm, and the next command removes it.
  await removeJournal(parts).catch(ignoreFailure);
}

/** Changes the work tree, the index, state files and refs, all or none. A refusal comes before the first change. */
export async function runTransaction(parts: RepositoryParts, transaction: Transaction, pacer: Pacer): Promise<Journal> {
  let begun: Journal | undefined;
  pacer.begin('work-tree');
  try {
    return await withLockedIndex(parts, async (locked) => {
      await checkHeadIsFree(parts, transaction.head);
      const plan = await transaction.plan(locked.index);
      await convertAhead(parts, plan, pacer);
      const journal = await recordIntent(parts, transaction, plan);
      pacer.throwIfCancelled();
      await writeJournal(parts, journal);
      begun = journal;
      await apply(parts, locked, { plan, journal, keepsIndex: transaction.keepsIndex }, pacer);
      return journal;
    });
  } catch (error) {
    if (!begun) throw error;
    const outcome = await recover(parts).catch(ignoreFailure);
    if (outcome === 'finished') return begun;
    throw withAdvice(error, outcome === 'undone' ? UNDONE : outcome === 'stale' ? OVERTAKEN : interruptedAdvice(begun));
  }
}

/** A transaction that changes only refs and state files, as a commit does. */
export function runRefTransaction(parts: RepositoryParts, intent: Intent): Promise<Journal> {
  const pacer = new Pacer();
  const refuse = (paths: readonly string[]) => refuseObstacles(`'plait ${intent.command}'`, paths);
  const plan: Transaction['plan'] = (index) =>
    planCheckout(parts, { index, tree: intent.head.tree, updates: [], refuse, judge: async () => 'kept' }, pacer);
  return runTransaction(parts, { ...intent, plan, keepsIndex: true }, pacer);
}
