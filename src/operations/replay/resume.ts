// Goes on with, or gives up, the rebase, cherry-pick or revert that Plait or git left.

import { checkType } from '../../arguments.js';
import { PlaitError } from '../../errors.js';
import { Index } from '../../repository/index/index-file.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { workTreeDirectory } from '../../repository/worktree/work-tree.js';
import { Pacer } from '../../tree/pacer.js';
import { advising } from '../advice.js';
import { type Head, readHead } from '../state/head.js';
import { readOperationKind, refuseIfMerging } from '../state/operation.js';
import { StateFiles } from '../state/state-files.js';
import { refuseIfReserved } from '../state/work-trees.js';
import { refuseIfUnmerged } from '../transaction/staged-changes.js';
import { checkEach, checkOperation, checkReplayOptions } from './check-options.js';
import { abortPick, findSavedPick, readPick, readStagedStep } from './pick/saved-pick.js';
import { refuseIfUnstaged } from './rebase/local-changes.js';
import { abortRebase, readRebase } from './rebase/saved-rebase.js';
import { advance, sequenceResult, stillUnderWay } from './sequence/advance.js';
import { commitStoppedStep, concludeStep } from './sequence/commit-step.js';
import { type Interruption, settleInterruption } from './sequence/interrupted.js';
import type { Sequence } from './sequence/sequence.js';
import { undoSteps } from './sequence/undo-step.js';
import { readOriginal } from './steps/original-commit.js';
import { NOTHING_TO_COMMIT } from './steps/run-result.js';
import { type FinishedStep, isEmptyCommit } from './steps/run-steps.js';
import type { Step, StepOptions } from './steps/step.js';
import type { AbortReplayOptions, Aftermath, ContinueReplayOptions, ReplayOperation, SequenceResult } from './types.js';

async function findOperation(
  parts: RepositoryParts,
  wanted: ReplayOperation | undefined,
): Promise<ReplayOperation | undefined> {
  const rebase = (await readOperationKind(parts)) === 'rebase' ? 'rebase' : undefined;
  const found = [rebase, await findSavedPick(parts)] as const;
  return found.find((operation) => operation && operation === (wanted ?? operation));
}

async function nothingInProgress(
  parts: RepositoryParts,
  wanted: ReplayOperation | undefined,
  { notices }: Interruption,
): Promise<PlaitError> {
  const other = await findOperation(parts, undefined);
  const advice = other
    ? `A ${other} is: use 'plait ${other}'.`
    : (notices[0] ?? "Run 'git status' to see what is under way.");
  return new PlaitError(
    'no-merge-in-progress',
    `There is no ${wanted ?? 'rebase, cherry-pick or revert'} in progress. ${advice}`,
  );
}

export function readSequence(
  parts: RepositoryParts,
  operation: ReplayOperation,
  given: StepOptions,
): Promise<Sequence> {
  return operation === 'rebase' ? readRebase(parts, given) : readPick(parts, operation, given);
}

async function checkHead(parts: RepositoryParts, { operation }: Sequence, head: Head): Promise<void> {
  if (operation !== 'rebase') return refuseIfReserved(parts, head.ref);
  if (head.ref === 'HEAD') return;
  const advice = "Go back with 'git switch --detach HEAD@{1}', or end it with 'plait rebase --abort' or '--quit'.";
  throw new PlaitError('changed-meanwhile', `The branch '${head.branch}' was checked out during the rebase. ${advice}`);
}

/** Unlike a rebase, a cherry-pick drops no commit unasked. */
async function stopAsEmpty(
  parts: RepositoryParts,
  sequence: Sequence,
  head: Head,
  { commit }: Step,
): Promise<SequenceResult> {
  const { subject } = await readOriginal(parts, commit);
  const stop = { commit, subject, reason: 'empty', message: NOTHING_TO_COMMIT, ...sequence.position } as const;
  return {
    ...(await sequenceResult(parts, sequence, { finished: [], tip: head })),
    outcome: 'stopped',
    clean: false,
    stop,
  };
}

/** A commit that was empty to begin with stages nothing, so only its message shows that it has not been made yet. */
async function awaitsEmptyCommit(parts: RepositoryParts, { options }: Sequence, { commit }: Step): Promise<boolean> {
  if (!options.allowEmpty || !(await new StateFiles(parts).has('MERGE_MSG'))) return false;
  return isEmptyCommit(parts, commit);
}

async function continueSequence(
  parts: RepositoryParts,
  sequence: Sequence,
  head: Head,
  edit: boolean | undefined,
): Promise<SequenceResult> {
  const { operation, stopped, options } = sequence;
  const command = `${operation} --continue`;
  const index = await Index.read(parts);
  refuseIfUnmerged(index);
  if (operation === 'rebase' && stopped) {
    const advice = "Stage them with 'git add' to make them part of this commit, or stash them, then try again.";
    await refuseIfUnstaged(parts, index, advice, new Pacer(options));
  }
  const finished: FinishedStep[] = [];
  if (
    stopped &&
    ((await index.writeTree(parts.objects)) !== head.tree || (await awaitsEmptyCommit(parts, sequence, stopped)))
  ) {
    const original = await readOriginal(parts, stopped.commit);
    const step = { ...stopped, original, parent: original.parents[(options.mainline ?? 1) - 1] };
    const request = { command, step, edit, isResumed: true };
    finished.push(await advising(stillUnderWay(sequence), commitStoppedStep(parts, sequence, request)));
  } else if (stopped) {
    if (operation !== 'rebase' && options.empty !== 'drop') return stopAsEmpty(parts, sequence, head, stopped);
    await concludeStep(parts, sequence, command, head);
  }
  return advance(parts, sequence, { command, finished });
}

async function skipStep(parts: RepositoryParts, sequence: Sequence, head: Head): Promise<SequenceResult> {
  const { operation } = sequence;
  const command = `${operation} --skip`;
  const step = operation === 'rebase' ? sequence.stopped : await readStagedStep(parts, operation, head);
  await undoSteps(parts, { command, head, step, tree: head.tree, ...(await sequence.recordConclusion(head)) });
  return advance(parts, sequence, { command });
}

export async function resume(
  repository: Repository,
  how: 'continue' | 'skip',
  options: ContinueReplayOptions,
): Promise<SequenceResult> {
  const parts = partsOf(repository);
  checkReplayOptions(options);
  checkOperation(options.operation);
  checkEach(options, 'boolean', ['edit']);
  workTreeDirectory(parts);
  const { edit, operation: wanted, ...given } = options;
  const interruption = await settleInterruption(parts);
  const operation = await findOperation(parts, wanted);
  if (!operation) throw await nothingInProgress(parts, wanted, interruption);
  const sequence = await readSequence(parts, operation, given);
  const head = await readHead(parts);
  await checkHead(parts, sequence, head);
  await refuseIfMerging(parts);
  // If the interrupted command was this skip, the step that has stopped now is a later one, which nobody has seen.
  const skips = how === 'skip' && interruption.recovery !== 'finished';
  const work = skips ? skipStep(parts, sequence, head) : continueSequence(parts, sequence, head, edit);
  const result = await advising(interruption.notices[0], work);
  return { ...result, notices: [...interruption.notices, ...result.notices] };
}

export async function abort(repository: Repository, options: AbortReplayOptions): Promise<Aftermath> {
  const parts = partsOf(repository);
  checkType('options', options, 'object');
  checkOperation(options.operation);
  checkEach(options, 'boolean', ['keepChanges']);
  workTreeDirectory(parts);
  const { keepChanges = false, operation: wanted } = options;
  const interruption = await settleInterruption(parts);
  const operation = await findOperation(parts, wanted);
  if (operation)
    return operation === 'rebase' ? abortRebase(parts, keepChanges) : abortPick(parts, operation, keepChanges);
  const { recovery, command = '' } = interruption;
  const isOver = recovery === 'undone' || (recovery === 'finished' && command.endsWith('--abort'));
  // As in git, only a rebase complains if there is nothing to quit.
  if (isOver || (keepChanges && wanted !== 'rebase')) return {};
  throw await nothingInProgress(parts, wanted, interruption);
}
