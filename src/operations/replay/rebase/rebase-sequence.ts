// A rebase. Its commits are made on a detached HEAD, and the branch moves only at the end.

import { PlaitError } from '../../../errors.js';
import { tellHook } from '../../../repository/programs/hooks.js';
import { shortRefName } from '../../../repository/refs/ref-names.js';
import type { RefUpdate } from '../../../repository/refs/update-ref.js';
import type { RepositoryParts } from '../../../repository/repository.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { Head } from '../../state/head.js';
import { StateFiles } from '../../state/state-files.js';
import { refuseIfUsedElsewhere } from '../../state/work-trees.js';
import { AUTOSTASH_FILE } from '../sequence/check-out-run.js';
import { moveRef } from '../sequence/move-ref.js';
import { type Conclusion, type Recording, removing, type Sequence } from '../sequence/sequence.js';
import { printLines, type TodoStep } from '../sequence/todo-list.js';
import type { Position } from '../steps/run-result.js';
import type { Run } from '../steps/run-steps.js';
import type { Step, StepOptions, Tip } from '../steps/step.js';
import type { Aftermath } from '../types.js';
import { afterRebase } from './after-rebase.js';
import { filesIn, inRebaseDirectory, type RebaseBasics, startFiles, stopFiles } from './rebase-files.js';

export interface RebaseState extends RebaseBasics {
  /** Until the first run is recorded: the commit to build on, and the name by which `onto` was given. */
  readonly start?: Tip & { readonly id: ObjectId; readonly name: string };
  /** The lines of the steps that were tried, the one that stopped included. */
  readonly done: readonly string[];
  readonly todo: readonly TodoStep[];
  readonly stopped?: Step;
  /** Lines of `OLD NEW`. For a commit that was left out, NEW is the commit before it. */
  readonly rewritten: readonly string[];
}

/** HEAD's own value, as a `RefUpdate` spells it. */
export function valueOfHead({ ref, id }: Head): string | undefined {
  return ref === 'HEAD' ? id : ref;
}

export function rebaseReflog({ env }: RepositoryParts, stage: string, text: string): string {
  return `${env.GIT_REFLOG_ACTION ?? 'rebase'}${stage && ` (${stage})`}: ${text}`;
}

export class RebaseSequence implements Sequence {
  readonly operation = 'rebase';
  readonly messageFile = 'rebase-merge/message';
  inProgress: boolean;
  /** Where the first run began, until `post-checkout` has been told. */
  private checkedOut: ObjectId | undefined;

  constructor(
    private readonly parts: RepositoryParts,
    readonly options: StepOptions,
    private state: RebaseState,
  ) {
    this.inProgress = !state.start;
  }

  get todo(): readonly TodoStep[] {
    return this.state.todo;
  }

  get stopped(): Step | undefined {
    return this.state.stopped;
  }

  get base(): Tip | undefined {
    return this.state.start;
  }

  get position(): Position {
    return { step: this.state.done.length, total: this.state.done.length + this.todo.length };
  }

  async recordRun(head: Head, run: Run, message: string | undefined): Promise<Recording> {
    const { start, done, todo } = this.state;
    const refs = start ? [this.move('HEAD', valueOfHead(head), start.id, 'start', `checkout ${start.name}`)] : [];
    const rewritten = [...this.state.rewritten];
    let at = start?.id ?? (head.id as ObjectId);
    for (const { oldId, newId, title } of run.finished) {
      if (newId) refs.push(this.move('HEAD', at, newId, title === undefined ? '' : 'pick', title ?? 'fast-forward'));
      at = newId ?? at;
      rewritten.push(`${oldId} ${at}`);
    }
    const tried = todo.slice(0, run.finished.length + 1).map(({ line }) => line);
    const { stopped } = run;
    this.state = {
      ...this.state,
      start: undefined,
      done: [...done, ...tried],
      todo: todo.slice(tried.length),
      stopped,
      rewritten,
    };
    this.checkedOut = start?.id;
    this.inProgress = stopped !== undefined;

    const origin = start ? [['ORIG_HEAD', `${this.state.tip}\n`] as const] : [];
    const files = stopped
      ? [
          ...(start ? startFiles(this.parts, this.state, this.options) : []),
          ...stopFiles(stopped, message),
          ...this.listFiles(),
        ]
      : removing(['REBASE_HEAD', ...(await filesIn(this.parts, 'rebase-merge'))]);
    return {
      refs: stopped ? refs : [...refs, ...(await this.returnToBranch(at))],
      lastState: new Map([...origin, ...files]),
    };
  }

  async recordConclusion(head: Head, commit?: Conclusion): Promise<Recording> {
    const { stopped, rewritten } = this.state;
    const line = stopped ? [`${stopped.commit} ${commit?.id ?? head.id}`] : [];
    this.state = { ...this.state, stopped: undefined, rewritten: [...rewritten, ...line] };
    const refs = commit
      ? [this.move('HEAD', head.id, commit.id, commit.isResumed ? 'continue' : 'pick', commit.title)]
      : [];
    return { refs, lastState: new Map([...stopFiles(), ...this.listFiles()]) };
  }

  async afterRun(head: Head): Promise<Aftermath> {
    const { parts, options, checkedOut } = this;
    const before = head.id ?? parts.objects.format.noId;
    if (checkedOut) await tellHook(parts, 'post-checkout', [before, checkedOut, '1'], { signal: options.signal });
    if (!this.inProgress) return afterRebase(parts, this.state.rewritten, options);
    const [id] = await new StateFiles(parts).ids(AUTOSTASH_FILE);
    const message = 'Your uncommitted changes are stashed, and come back when the rebase is finished or aborted.';
    return id ? { autostash: { id, outcome: 'pending', message } } : {};
  }

  /** The steps to do come last, since git goes on with no rebase that lacks them. */
  private listFiles(): Recording['lastState'] {
    const { done, todo, rewritten } = this.state;
    return inRebaseDirectory({
      'rewritten-list': printLines(rewritten) || undefined,
      end: `${this.position.total}\n`,
      msgnum: `${done.length}\n`,
      done: printLines(done),
      'git-rebase-todo': printLines(todo.map(({ line }) => line)),
    });
  }

  private async returnToBranch(id: ObjectId): Promise<RefUpdate[]> {
    const { branch, tip, onto } = this.state;
    if (!branch) return [];
    await refuseIfUsedElsewhere(this.parts, branch);
    const current = (await this.parts.refs.resolve(branch)).id;
    if (current !== tip && current !== id) {
      const fault = `'${shortRefName(branch)}' has moved since the rebase began, and finishing would drop its new commits.`;
      throw new PlaitError('changed-meanwhile', `${fault} Save them on another branch, and set it back to ${tip}.`);
    }
    const moves = current === id ? [] : [this.move(branch, current, id, 'finish', `${branch} onto ${onto}`)];
    return [...moves, this.move('HEAD', id, branch, 'finish', `returning to ${branch}`)];
  }

  private move(name: string, from: string | undefined, to: string, stage: string, text: string): RefUpdate {
    return moveRef(this.parts, this.options, { name, from, to, message: rebaseReflog(this.parts, stage, text) });
  }
}
