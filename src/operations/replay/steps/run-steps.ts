// Replays steps in memory. Every operation is built on this.

import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommit } from '../../../tree/commit.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { Pacer } from '../../../tree/pacer.js';
import { createCommit } from '../../commit/create-commit.js';
import type { MergeCommitsResult } from '../../merge-commits/types.js';
import type { ReplayedCommit } from '../types.js';
import { type Draft, draftCommit, type LoadedStep, tidyUnedited } from './draft-commit.js';
import { loadStep, StepMerger } from './merge-step.js';
import { firstLine } from './original-commit.js';
import { prefetchSteps } from './prefetch-steps.js';
import type { Step, StepOptions, Tip } from './step.js';

export interface FinishedStep extends ReplayedCommit {
  /** The first line of the new commit's message. Undefined if the step made none. */
  readonly title?: string;
  readonly merge?: MergeCommitsResult;
}

export interface StoppedStep extends LoadedStep {
  /** `suspect` is a clean merge that `strict` holds back. `ready` is a clean merge that is left for hooks or the editor to see before it is committed. */
  readonly reason: 'conflicts' | 'suspect' | 'empty' | 'ready';
  readonly draft: Draft;
  readonly merge: MergeCommitsResult;
}

export interface Run {
  readonly finished: readonly FinishedStep[];
  /** After the finished steps. */
  readonly tip: Tip;
  readonly stopped?: StoppedStep;
}

export interface RunRequest {
  readonly from: Tip;
  readonly steps: readonly Step[];
  readonly options: StepOptions;
  /** The tree that the work tree holds, if the run is for one. */
  readonly checkedOut?: ObjectId;
  /** Stops at the first step that is `ready`. */
  readonly pausesToCommit?: boolean;
}

export async function isEmptyCommit({ objects }: RepositoryParts, id: ObjectId): Promise<boolean> {
  const { tree, parents } = await readCommit(objects, id);
  return tree === (parents.length > 0 ? (await readCommit(objects, parents[0])).tree : objects.format.emptyTree);
}

async function fateIfEmpty(parts: RepositoryParts, step: Step, options: StepOptions): Promise<StepOptions['empty']> {
  if (!(await isEmptyCommit(parts, step.commit))) return options.empty ?? 'stop';
  return options.allowEmpty || options.empty === 'keep' ? 'keep' : 'stop';
}

async function runStep(
  parts: RepositoryParts,
  { options, pausesToCommit }: RunRequest,
  merger: StepMerger,
  { step, tip }: { step: LoadedStep; tip: Tip },
): Promise<StoppedStep | { finished: FinishedStep; tip: Tip }> {
  const unchanged = { oldId: step.commit, newId: undefined, subject: step.original.subject };
  if (options.fastForward && step.parent === tip.id) {
    return { finished: { ...unchanged, newId: step.commit }, tip: { id: step.commit, tree: step.original.tree } };
  }
  const merge = await merger.merge(step, tip.tree);
  const { tree } = merge;
  const isSound = merge.clean && !merge.stopped;
  if (isSound && options.commit === false) return { finished: { ...unchanged, merge }, tip: { ...tip, tree } };
  const fate = isSound && tree === tip.tree ? await fateIfEmpty(parts, step, options) : 'keep';
  if (fate === 'drop') return { finished: { ...unchanged, merge, dropped: 'empty' }, tip };

  const draft = await draftCommit(parts, step, options);
  if (!isSound) return { ...step, draft, merge, reason: merge.clean ? 'suspect' : 'conflicts' };
  if (fate === 'stop' || pausesToCommit) return { ...step, draft, merge, reason: fate === 'stop' ? 'empty' : 'ready' };
  const message = tidyUnedited(parts.config, draft.message, options);
  const parents = tip.id ? [tip.id] : [];
  const id = await createCommit(parts, { ...draft, tree, parents, message, exactMessage: true }, options);
  return { finished: { ...unchanged, merge, newId: id, title: firstLine(message) }, tip: { id, tree } };
}

/** Writes objects, and nothing else. */
export async function runSteps(parts: RepositoryParts, request: RunRequest): Promise<Run> {
  const { steps, options } = request;
  const pacer = new Pacer(options);
  const merger = new StepMerger(parts, options, request.checkedOut);
  const finished: FinishedStep[] = [];
  let tip = request.from;
  // A run that pauses is begun again for each step, and would look at all the later ones each time.
  if (parts.objects.isPartial && !request.pausesToCommit) await prefetchSteps(parts, tip.tree, steps, options.mainline);
  pacer.begin('commits', steps.length);
  for (const step of steps) {
    const outcome = await runStep(parts, request, merger, { step: await loadStep(parts, step, options), tip });
    if ('reason' in outcome) return { finished, tip, stopped: outcome };
    finished.push(outcome.finished);
    tip = outcome.tip;
    await pacer.step();
  }
  pacer.throwIfCancelled();
  return { finished, tip };
}
