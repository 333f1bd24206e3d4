import { PlaitError } from '../../../errors.js';
import { partsOf, type Repository, type RepositoryParts } from '../../../repository/repository.js';
import { workTreeDirectory } from '../../../repository/worktree/work-tree.js';
import { readHead } from '../../state/head.js';
import { alreadyUnderWay, readOperationKind, refuseIfMerging } from '../../state/operation.js';
import { StateFiles } from '../../state/state-files.js';
import { refuseIfReserved } from '../../state/work-trees.js';
import { checkEach, checkReplayOptions, checkSelection } from '../check-options.js';
import { advance, rehearse } from '../sequence/advance.js';
import { settleInterruption } from '../sequence/interrupted.js';
import { type TodoStep, withLine } from '../sequence/todo-list.js';
import { loadStep } from '../steps/merge-step.js';
import { selectCommits } from '../steps/select-commits.js';
import type { Step } from '../steps/step.js';
import type { CherryPickOptions, RevertOptions, SequenceResult } from '../types.js';
import { type PickOperation, PickSequence } from './pick-sequence.js';
import { findSavedPick } from './saved-pick.js';

type Options = CherryPickOptions & RevertOptions;

function checkOptions(options: Options): void {
  checkReplayOptions(options);
  checkSelection(options);
  checkEach(options, 'boolean', ['commit', 'edit', 'dryRun', 'recordOrigin', 'allowEmpty', 'fastForward', 'reference']);
  checkEach(options, 'object', ['author']);
  const { fastForward, commit, edit, signoff, recordOrigin } = options;
  if (fastForward && (commit === false || edit || signoff || recordOrigin)) {
    const message =
      '--ff takes commits as they are, so it cannot go with -n, -x, --edit or --signoff. Drop one of them.';
    throw new PlaitError('invalid-argument', message);
  }
}

/** As in git, a commit can be picked while a rebase is stopped, and one staged revert can follow another. */
async function refuseIfBusy(parts: RepositoryParts, operation: PickOperation, { commit }: Options): Promise<void> {
  const state = new StateFiles(parts);
  await refuseIfMerging(parts);
  if ((await readOperationKind(parts)) === 'am') throw alreadyUnderWay('am');
  const saved = await findSavedPick(parts);
  const addsToRevert = commit === false && saved === 'revert' && operation === saved && !(await state.has('sequencer'));
  if (saved && !addsToRevert) throw alreadyUnderWay(saved);
}

async function listSteps(
  parts: RepositoryParts,
  operation: PickOperation,
  options: Options,
): Promise<{ todo: TodoStep[]; isAlone: boolean }> {
  const action = operation === 'revert' ? 'revert' : 'pick';
  const { commits, isWalk } = await selectCommits(
    parts,
    options.commits,
    action === 'pick' ? 'oldest-first' : 'newest-first',
  );
  if (commits.length === 0) {
    throw new PlaitError(
      'invalid-argument',
      `There is no commit to ${operation}. Name one, or a range that holds some.`,
    );
  }
  const todo: TodoStep[] = [];
  for (const commit of commits) {
    const step: Step = { action, commit };
    // A merge that cannot be replayed is refused now, rather than after the first conflict has been settled.
    await loadStep(parts, step, options);
    todo.push(await withLine(parts, step, `${action} ${await parts.revisions.abbreviate(commit)}`));
  }
  return { todo, isAlone: options.commits.length === 1 && !isWalk };
}

export async function startPick(
  repository: Repository,
  operation: PickOperation,
  given: Options,
): Promise<SequenceResult> {
  const parts = partsOf(repository);
  checkOptions(given);
  workTreeDirectory(parts);
  const { recovery, command, notices } = await settleInterruption(parts, given.dryRun);
  // Most likely this is the same command again, and its commits must not be applied twice.
  if (recovery === 'finished' && command === operation) {
    throw new PlaitError('operation-in-progress', `${notices[0]} Nothing else was done: see 'git status'.`);
  }
  await refuseIfBusy(parts, operation, given);
  const head = await readHead(parts);
  await refuseIfReserved(parts, head.ref);
  const { todo, isAlone } = await listSteps(parts, operation, given);
  const startedAt = isAlone ? undefined : (head.id ?? parts.objects.format.noId);
  const sequence = new PickSequence(parts, { operation, options: given, startedAt, todo, isSaved: false, tried: 0 });
  const result = await (given.dryRun ? rehearse : advance)(parts, sequence, { command: operation });
  return { ...result, notices: [...notices, ...result.notices] };
}
