// A cherry-pick or a revert. Its commits go straight onto the current branch.

import type { RefUpdate } from '../../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { Head } from '../../state/head.js';
import { moveRef } from '../sequence/move-ref.js';
import { type Conclusion, type Recording, removing, type Sequence, type StateChanges } from '../sequence/sequence.js';
import { printLines, type TodoStep } from '../sequence/todo-list.js';
import type { Position } from '../steps/run-result.js';
import type { Run } from '../steps/run-steps.js';
import type { StepOptions } from '../steps/step.js';
import type { Aftermath } from '../types.js';
import { OPTIONS_FILE, printPickOptions } from './pick-options.js';

export type PickOperation = 'cherry-pick' | 'revert';

/** The ref that names the commit which stopped. */
export const STOPPED_REFS = { 'cherry-pick': 'CHERRY_PICK_HEAD', revert: 'REVERT_HEAD' } as const;
export const SEQUENCER_FILES: readonly string[] = [
  'sequencer/todo',
  OPTIONS_FILE,
  'sequencer/abort-safety',
  'sequencer/head',
];

export interface PickState {
  readonly operation: PickOperation;
  readonly options: StepOptions;
  /** Where the branch stood at the start. Undefined for one commit given alone, for which git keeps no list. */
  readonly startedAt: ObjectId | undefined;
  /** Whether the list is on the disk already. */
  readonly isSaved: boolean;
  readonly todo: readonly TodoStep[];
  readonly stopped?: TodoStep;
  readonly tried: number;
}

export class PickSequence implements Sequence {
  readonly messageFile = 'MERGE_MSG';
  readonly operation: PickOperation;
  readonly options: StepOptions;

  constructor(
    private readonly parts: RepositoryParts,
    private state: PickState,
  ) {
    this.operation = state.operation;
    this.options = state.options;
  }

  get todo(): readonly TodoStep[] {
    return this.state.todo;
  }

  get stopped(): TodoStep | undefined {
    return this.state.stopped;
  }

  get position(): Position {
    return { step: this.state.tried, total: this.state.tried + this.todo.length };
  }

  get inProgress(): boolean {
    return this.state.isSaved || this.stopped !== undefined;
  }

  async recordRun(head: Head, run: Run): Promise<Recording> {
    const refs: RefUpdate[] = [];
    for (const { newId, title = 'fast-forward' } of run.finished) {
      if (newId) refs.push(this.move(head, refs.at(-1)?.to ?? head.id, newId, this.operation, title));
    }
    const left = this.todo.slice(run.finished.length);
    const tried = run.finished.length + (run.stopped ? 1 : 0);
    const stopped = this.stepForGitCommit(run, this.todo[tried - 1]);
    const lastState = this.listChanges(run, left).set(STOPPED_REFS[this.operation], stopped && `${stopped.commit}\n`);
    const isSaved = lastState.get('sequencer/todo') !== undefined;
    this.state = { ...this.state, stopped, isSaved, todo: left.slice(1), tried: this.state.tried + tried };
    return { refs, lastState };
  }

  /** The step stays first in the saved list until the next run, which is how git leaves it after `git commit`. */
  async recordConclusion(head: Head, commit?: Conclusion): Promise<Recording> {
    const lastState = removing([STOPPED_REFS[this.operation]]);
    this.state = { ...this.state, stopped: undefined };
    if (!commit) return { refs: [], lastState };
    if (this.state.isSaved) lastState.set('sequencer/abort-safety', `${commit.id}\n`);
    const resumed = this.operation === 'revert' ? 'commit' : 'commit (cherry-pick)';
    const action = commit.isResumed ? resumed : this.operation;
    return { refs: [this.move(head, head.id, commit.id, action, commit.title)], lastState };
  }

  async afterRun(): Promise<Aftermath> {
    return {};
  }

  /** Git names a reverted commit whenever there is something to commit, and a picked one only at a stop. */
  private stepForGitCommit({ stopped }: Run, last: TodoStep | undefined): TodoStep | undefined {
    const stagesOnly = this.options.commit === false;
    const isNamed =
      this.operation === 'revert' ? stagesOnly || (stopped && stopped.reason !== 'empty') : stopped && !stagesOnly;
    return isNamed ? last : undefined;
  }

  /** `left` starts with the step that stopped. The list comes last, since it is what makes git see a sequence. */
  private listChanges({ tip, stopped }: Run, left: readonly TodoStep[]): StateChanges {
    const { startedAt, isSaved } = this.state;
    if (!startedAt) return new Map();
    if (!stopped) return removing(SEQUENCER_FILES);
    const changes: StateChanges = new Map([['sequencer/head', `${startedAt}\n`]]);
    if (!isSaved) changes.set(OPTIONS_FILE, printPickOptions(this.options));
    changes.set('sequencer/abort-safety', `${tip.id ?? ''}\n`);
    return changes.set('sequencer/todo', printLines(left.map(({ line }) => line)));
  }

  private move(head: Head, from: ObjectId | undefined, to: ObjectId, action: string, title: string): RefUpdate {
    const message = `${this.parts.env.GIT_REFLOG_ACTION ?? action}: ${title}`;
    return moveRef(this.parts, this.options, { name: head.ref, from, to, message });
  }
}
