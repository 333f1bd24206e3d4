// Takes a sequence to its end or its next stop: first in memory, and then with one change to the work tree.

import { PlaitError } from '../../../errors.js';
import { Index } from '../../../repository/index/index-file.js';
import { hasHook } from '../../../repository/programs/hooks.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import { Pacer } from '../../../tree/pacer.js';
import { advising, withAdvice } from '../../advice.js';
import { checkMessageSettings } from '../../commit/commit-message.js';
import { ignoredSettings } from '../../merge-branch/unsupported-settings.js';
import type { Stash } from '../../stash/create-stash.js';
import { type Head, readHead } from '../../state/head.js';
import { refuseIfStaged, refuseIfUnmerged } from '../../transaction/staged-changes.js';
import { type Position, resultOfRun } from '../steps/run-result.js';
import { type FinishedStep, type Run, runSteps } from '../steps/run-steps.js';
import type { SequenceResult } from '../types.js';
import { checkOutRun, type RunCheckout, transactionFor } from './check-out-run.js';
import { commitStoppedStep } from './commit-step.js';
import type { Sequence } from './sequence.js';

export interface Advance extends Pick<RunCheckout, 'command' | 'stash'> {
  /** What this command has done already, for its result. */
  readonly finished?: readonly FinishedStep[];
}

/** With `commit: false`, the steps build on the index, so its tree stands in for that of HEAD. */
async function readStart(parts: RepositoryParts, { operation, options }: Sequence, stash?: Stash): Promise<Head> {
  checkMessageSettings(parts.config);
  const head = await readHead(parts);
  const index = await Index.read(parts);
  refuseIfUnmerged(index);
  if (options.commit === false) return { ...head, tree: await index.writeTree(parts.objects) };
  // This is checked again under the lock, but nobody should settle conflicts or sign commits only to be refused.
  if (!stash) await refuseIfStaged(parts, index, head, `The ${operation}`);
  return head;
}

/** The editor and these hooks expect each commit to be checked out, as it is under git. */
async function needsEachCommitCheckedOut(parts: RepositoryParts, { options }: Sequence): Promise<boolean> {
  return options.edit || (await hasHook(parts, 'prepare-commit-msg')) || hasHook(parts, 'post-commit');
}

export async function sequenceResult(
  parts: RepositoryParts,
  sequence: Sequence,
  run: Run,
  position: Position = sequence.position,
): Promise<SequenceResult> {
  const { operation, inProgress, options } = sequence;
  const result = resultOfRun(run, position);
  const hasConflicts = result.stop?.reason === 'conflicts';
  const finished = options.commit === false ? 'staged' : 'done';
  const outcome = hasConflicts ? 'conflicts' : result.stop ? 'stopped' : finished;
  return { operation, outcome, inProgress, ...result, notices: await ignoredSettings(parts, { hasConflicts }) };
}

/** What `advance` would do, with its refusals. */
export async function rehearse(parts: RepositoryParts, sequence: Sequence, request: Advance): Promise<SequenceResult> {
  const head = await readStart(parts, sequence, request.stash);
  const options = { ...sequence.options, sign: false };
  const run = await runSteps(parts, {
    from: sequence.base ?? head,
    steps: sequence.todo,
    options,
    checkedOut: head.tree,
  });
  await transactionFor(parts, { ...request, head, run }, new Pacer(options)).plan(await Index.read(parts));
  const { step, total } = sequence.position;
  return sequenceResult(parts, sequence, run, { step: step + run.finished.length + 1, total });
}

export function stillUnderWay({ operation }: Pick<Sequence, 'operation'>): string {
  return `The ${operation} is still under way: run 'plait ${operation} --continue' to go on, or 'plait ${operation} --abort' to undo it.`;
}

/** A hook, the editor or a signer said no. */
function isDeclined(error: unknown): error is PlaitError {
  return error instanceof PlaitError && ['program-failed', 'invalid-argument'].includes(error.code);
}

export async function advance(parts: RepositoryParts, sequence: Sequence, request: Advance): Promise<SequenceResult> {
  const { command } = request;
  const { options } = sequence;
  const pausesToCommit = await needsEachCommitCheckedOut(parts, sequence);
  const finished = [...(request.finished ?? [])];

  async function runAndCheckOut(
    stash: Stash | undefined,
  ): Promise<{ run: Run; result: () => Promise<SequenceResult> }> {
    const head = await readStart(parts, sequence, stash);
    const from = sequence.base ?? head;
    const run = await runSteps(parts, { from, steps: sequence.todo, options, checkedOut: head.tree, pausesToCommit });
    const reusedResolutions = await checkOutRun(parts, sequence, { command, head, run, stash });
    finished.push(...run.finished);
    const { notices = [], autostash } = await sequence.afterRun(head);
    async function result(): Promise<SequenceResult> {
      const plain = await sequenceResult(parts, sequence, { ...run, finished });
      return { ...plain, reusedResolutions, autostash, notices: [...notices, ...plain.notices] };
    }
    return { run, result };
  }

  for (let { stash } = request; ; stash = undefined) {
    const advice = sequence.inProgress ? stillUnderWay(sequence) : undefined;
    const { run, result } = await advising(advice, runAndCheckOut(stash));
    if (run.stopped?.reason !== 'ready') return result();
    try {
      const commit = await commitStoppedStep(parts, sequence, { command, step: run.stopped, edit: options.edit });
      finished.push({ ...commit, merge: run.stopped.merge });
    } catch (error) {
      if (!isDeclined(error)) throw withAdvice(error, stillUnderWay(sequence));
      const stopped = await result();
      return { ...stopped, stop: stopped.stop && { ...stopped.stop, message: error.message } };
    }
  }
}
