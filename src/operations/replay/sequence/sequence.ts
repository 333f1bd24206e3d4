import { PlaitError } from '../../../errors.js';
import type { RefUpdate } from '../../../repository/refs/update-ref.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { Head } from '../../state/head.js';
import type { Position } from '../steps/run-result.js';
import type { Run } from '../steps/run-steps.js';
import type { Step, StepOptions, Tip } from '../steps/step.js';
import type { Aftermath, ReplayOperation } from '../types.js';

/** State files in the order of writing; undefined removes one. */
export type StateChanges = Map<string, string | undefined>;

/** What a transaction must write so that git's state tells the same story as the sequence. */
export interface Recording {
  readonly refs: readonly RefUpdate[];
  readonly lastState: StateChanges;
}

/** A commit that concludes the step which stopped. */
export interface Conclusion {
  readonly id: ObjectId;
  readonly title: string;
  /** Whether the user had to go on after a stop, which git's reflog tells apart. */
  readonly isResumed: boolean;
}

/**
 * The steps of an operation in a work tree. Git keeps those of a rebase in `rebase-merge`, and those of a cherry-pick
 * or a revert in `sequencer`. The methods that return a `Recording` also move the sequence on.
 */
export interface Sequence {
  readonly operation: ReplayOperation;
  readonly options: StepOptions;
  /** The steps that have not been tried yet. */
  readonly todo: readonly Step[];
  /** The step that stopped, until it is committed or passed over. */
  readonly stopped: Step | undefined;
  /** The state file with the message for the step that stopped. */
  readonly messageFile: string;
  /** That of the last step tried. */
  readonly position: Position;
  /** Whether git's state shows the operation as under way. */
  readonly inProgress: boolean;
  /** What the next step builds on, if that is not HEAD. */
  readonly base?: Tip;
  /** `message` is that of the last step tried. */
  recordRun(head: Head, run: Run, message: string | undefined): Promise<Recording>;
  /** Ends the step that stopped, with a commit or without. */
  recordConclusion(head: Head, commit?: Conclusion): Promise<Recording>;
  /** Runs what follows a recorded run, such as hooks. */
  afterRun(head: Head): Promise<Aftermath>;
}

export function removing(names: readonly string[]): StateChanges {
  return new Map(names.map((name) => [name, undefined]));
}

/** `what` completes "This rebase …". */
export function onlyGitGoesOn(operation: ReplayOperation, what: string): PlaitError {
  const message = `This ${operation} ${what}, which Plait does not support. Use 'git ${operation} --continue'.`;
  return new PlaitError('unsupported', message);
}
