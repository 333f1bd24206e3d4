// Reads and undoes the rebase that Plait or git left.

import { PlaitError } from '../../../errors.js';
import type { RefUpdate } from '../../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommit } from '../../../tree/commit.js';
import { MERGE_AUTOSTASH } from '../../merge-branch/merge-autostash.js';
import { storeAutostash } from '../../stash/autostash.js';
import { type Head, readHead } from '../../state/head.js';
import { StateFiles } from '../../state/state-files.js';
import { refuseIfUsedElsewhere } from '../../state/work-trees.js';
import { runRefTransaction } from '../../transaction/transaction.js';
import { AUTOSTASH_FILE } from '../sequence/check-out-run.js';
import { onlyGitGoesOn, removing } from '../sequence/sequence.js';
import { parseStep, type TodoStep, todoLines } from '../sequence/todo-list.js';
import { undoSteps } from '../sequence/undo-step.js';
import { overriding, type Step, type StepOptions } from '../steps/step.js';
import type { Aftermath } from '../types.js';
import { restoreAutostash } from './after-rebase.js';
import { filesIn, type RebaseBasics, readBasics, readRebaseOptions } from './rebase-files.js';
import { RebaseSequence, rebaseReflog, valueOfHead } from './rebase-sequence.js';

export async function readRebase(parts: RepositoryParts, given: StepOptions): Promise<RebaseSequence> {
  const state = new StateFiles(parts);
  if (await state.has('rebase-apply')) throw onlyGitGoesOn('rebase', 'applies patches');
  const basics = await readBasics(parts);
  const list = await state.read('rebase-merge/git-rebase-todo');
  if (!basics || list === undefined) {
    throw new PlaitError(
      'corrupt',
      "The rebase was interrupted, and has no list of steps. Run 'plait rebase --abort', which loses no commit and puts back any stashed changes.",
    );
  }
  const todo: TodoStep[] = [];
  for (const line of todoLines(parts, list)) todo.push(await parseStep(parts, 'rebase', line));
  const done = todoLines(parts, await state.read('rebase-merge/done'));
  const last = done.length > 0 ? await parseStep(parts, 'rebase', done[done.length - 1]) : undefined;
  const stopped = (await state.has('rebase-merge/stopped-sha')) ? last : undefined;
  const options = overriding(await readRebaseOptions(parts), given);
  const rewritten = todoLines(parts, await state.read('rebase-merge/rewritten-list'));
  return new RebaseSequence(parts, options, { ...basics, todo, done, stopped, rewritten });
}

/** A branch that has gained commits meanwhile keeps them, and one that was deleted is made again. */
async function wayBack(
  parts: RepositoryParts,
  head: Head,
  { branch, tip }: RebaseBasics,
): Promise<{ refs: RefUpdate[]; id: string }> {
  const to = branch ?? tip;
  const message = rebaseReflog(parts, 'abort', `returning to ${to}`);
  const refs = [{ name: 'HEAD', from: valueOfHead(head), to, message }];
  if (!branch) return { refs, id: tip };
  await refuseIfUsedElsewhere(parts, branch);
  const { id } = await parts.refs.resolve(branch);
  return id ? { refs, id } : { refs: [{ name: branch, to: tip, message }, ...refs], id: tip };
}

export async function abortRebase(parts: RepositoryParts, keepChanges: boolean): Promise<Aftermath> {
  const state = new StateFiles(parts);
  const flag = keepChanges ? '--quit' : '--abort';
  if ((await state.has('rebase-apply')) || (await state.has('rebase-merge/refs-to-delete'))) {
    throw new PlaitError(
      'unsupported',
      `Only git can clear the state of this kind of rebase. Use 'git rebase ${flag}'.`,
    );
  }
  const head = await readHead(parts);
  const basics = await readBasics(parts);
  const command = `rebase ${flag}`;
  const files = await filesIn(parts, 'rebase-merge');
  if (keepChanges || !basics) {
    await runRefTransaction(parts, { command, head, lastState: removing(files) });
    await parts.files.removeEmptyDirectory(state.locate('rebase-merge'));
    return { autostash: await (keepChanges ? storeAutostash(parts, AUTOSTASH_FILE) : restoreAutostash(parts)) };
  }
  const { refs, id } = await wayBack(parts, head, basics);
  const [commit] = await state.ids('REBASE_HEAD');
  const step: Step | undefined = commit ? { action: 'pick', commit } : undefined;
  const lastState = removing(['REBASE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'MERGE_HEAD', 'MERGE_MODE', ...files]);
  await undoSteps(parts, { command, head, step, tree: (await readCommit(parts.objects, id)).tree, refs, lastState });
  const notices =
    id === basics.tip ? [] : ['The branch has moved since the rebase began, and was left where it is now.'];
  // A merge that was begun during the stop has ended too.
  const ofMerge = await storeAutostash(parts, MERGE_AUTOSTASH);
  if (ofMerge) notices.push(ofMerge.message);
  return { notices, autostash: await restoreAutostash(parts) };
}
