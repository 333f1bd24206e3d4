import { PlaitError } from '../../errors.js';
import { askHook } from '../../repository/programs/hooks.js';
import type { RefUpdate } from '../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { Pacer } from '../../tree/pacer.js';
import { advising, withAdvice } from '../advice.js';
import { finishMessage, moveHead, prepareCommit, WHILE_STAGED } from '../commit/commit-to-head.js';
import { StateFiles } from '../state/state-files.js';
import type { Journal } from '../transaction/journal.js';
import { interruptedAdvice, takeBack, UNDONE } from '../transaction/recover.js';
import type { ComputedMerge } from './compute-merge.js';
import { reflogAction } from './incoming.js';
import { clearAfterCommit } from './merge-state.js';
import { parentsOfMerge } from './parents.js';
import type { MergeBranchResult } from './types.js';

/** For the commit that comes later, whose hooks expect a whole line. */
async function endMessageLine(state: StateFiles): Promise<void> {
  const text = (await state.read('MERGE_MSG')) ?? '';
  if (!text.endsWith('\n')) await state.write('MERGE_MSG', `${text}\n`);
}

async function adviceAfterTakingBack(parts: RepositoryParts, journal: Journal): Promise<string> {
  try {
    return (await takeBack(parts, journal)) ? UNDONE : WHILE_STAGED;
  } catch {
    return interruptedAdvice(journal);
  }
}

/** Runs the hooks and the editor on a clean merge that `journal` has just checked out, and commits it. */
export async function commitMerge(
  parts: RepositoryParts,
  merge: ComputedMerge,
  journal: Journal,
  pacer: Pacer,
): Promise<MergeBranchResult> {
  const { head, incoming, options, result } = merge;
  const state = new StateFiles(parts);
  let mayBeEdited = false;
  let move: RefUpdate;
  try {
    if (options.verify !== false) await askHook(parts, 'pre-merge-commit', [], options);
    pacer.throwIfCancelled();
    // Hooks that append to the message find it as git leaves it here, with no final newline.
    const text = merge.message ?? '';
    mayBeEdited = options.edit === true;
    const message = await finishMessage(parts, state, { file: 'MERGE_MSG', text, source: 'given' }, options);
    const reflogMessage = `${reflogAction(parts, incoming)}: Merge made by Plait.`;
    const next = { head, tree: result.tree, ...(await parentsOfMerge(parts, merge)), message, reflogMessage };
    move = await prepareCommit(parts, next, options);
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
    const isCancelled = error.code === 'cancelled';
    // Undoing would discard what the user has typed in the editor.
    if (isCancelled && !mayBeEdited) throw withAdvice(error, await adviceAfterTakingBack(parts, journal));
    await advising(WHILE_STAGED, endMessageLine(state));
    if (isCancelled) throw withAdvice(error, WHILE_STAGED);
    return { ...result, outcome: 'staged', stopped: `${error.message}\n${WHILE_STAGED}` };
  }
  const commit = await advising(WHILE_STAGED, moveHead(parts, head, move));
  await clearAfterCommit(state);
  return { ...result, commit };
}
