import { PlaitError } from 'plait-merge';
import { isUnsaved, type LineFinding, type OpenFile } from '../file/open-file.js';
import { meaningOf, type Task } from '../state/keys.js';
import { type Action, reduce } from '../state/reducer.js';
import { RESOLVING, type State } from '../state/state.js';
import { editConflict, editFile, type RunEditor } from './edit-draft.js';
import { afterNextFrame } from './next-frame.js';
import { updateLockFile } from './update-lock-file.js';
import type { Store } from './workspace.js';
import { prepareCommit, writeAll, writeCurrent, writeEach } from './write-files.js';

/** What a session needs of the terminal, the parsers and the repository. */
export interface SessionHost {
  readonly edit: RunEditor;
  suspend(): void;
  /** Hands the terminal over for as long as `work` blocks. */
  lend<Result>(work: () => Result): Result;
  /** Checks a settled file before it is staged. */
  check?(file: OpenFile): Promise<readonly LineFinding[]>;
  /** Checks across the staged files, before the commit. Gives a sentence for each finding. */
  checkStaged?(): Promise<readonly string[]>;
}

const NOTICEABLE_MILLISECONDS = 200;

export type Ending = 'quit' | 'commit' | 'skip' | 'abort';

/** Turns keys into actions, and does the reading and writing that the reducer cannot. */
export class Session {
  /** Rejects on an error that the screen cannot explain. */
  readonly ended: Promise<Ending>;
  private end: (ending: Ending) => void = () => {};
  private fail: (error: unknown) => void = () => {};
  private isOver = false;
  private queue = Promise.resolve();
  private readonly listeners = new Set<() => void>();

  constructor(
    public state: State,
    readonly stores: readonly Store[],
    readonly host: SessionHost,
  ) {
    this.ended = new Promise((resolve, reject) => {
      this.end = resolve;
      this.fail = reject;
    });
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly dispatch = (action: Action): void => {
    this.state = reduce(this.state, action);
    for (const listener of this.listeners) listener();
  };

  /** Keys typed ahead wait for those before them. Resolves once this one has had its effect. */
  press(key: string): Promise<void> {
    this.queue = this.queue.then(() => this.handle(key)).catch(this.fail);
    return this.queue;
  }

  /** Pasted text can only be searched for, since its letters would be commands. */
  paste(text: string): void {
    this.queue = this.queue.then(() => {
      const { mode } = this.state;
      if (mode.kind === 'search') this.dispatch({ type: 'mode', mode: { ...mode, typed: mode.typed + text.trim() } });
      else this.dispatch({ type: 'tell', message: 'Pasted text is ignored here. Press e to paste it in your editor.' });
    });
  }

  /** Says why the keys wait, if they do so for long enough to notice. */
  async whileSaying<Result>(message: string, work: Result): Promise<Awaited<Result>> {
    const timer = setTimeout(() => this.dispatch({ type: 'tell', message }), NOTICEABLE_MILLISECONDS);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
    }
  }

  private async handle(key: string): Promise<void> {
    const meaning = this.isOver ? undefined : meaningOf(this.state, key);
    try {
      if (typeof meaning === 'string') await this.run(meaning);
      else if (meaning) this.dispatch(meaning);
    } catch (error) {
      if (!(error instanceof PlaitError || (error instanceof Error && 'syscall' in error))) throw error;
      this.dispatch({
        type: 'mode',
        mode: { kind: 'report', title: 'That did not work', lines: error.message.split('\n') },
      });
    }
  }

  private async run(task: Task): Promise<void> {
    const { state, host } = this;
    const store = this.stores[state.cursor.file];
    switch (task) {
      case 'write':
        return writeCurrent(this);
      case 'write-all':
        return writeAll(this);
      case 'overwrite':
        await store.load();
        return writeCurrent(this);
      case 'overrule':
        this.dispatch({ type: 'mode', mode: RESOLVING });
        this.dispatch({ type: 'checked', file: state.cursor.file, findings: [] });
        return state.mode.kind === 'findings' ? this.run(state.mode.heldUp) : undefined;
      case 'reload':
        return this.dispatch({ type: 'reloaded', file: await store.load() });
      case 'edit-conflict':
        return this.dispatch(editConflict(state, host.edit));
      case 'edit-file':
        return this.dispatch(editFile(state, host.edit));
      case 'auto': {
        // The rules block this thread, for seconds in large files, so this is drawn before they start.
        this.dispatch({ type: 'tell', message: 'Applying auto…' });
        await afterNextFrame();
        const { loadSyntax } = await import('plait-merge/syntax');
        return this.dispatch({ type: 'auto', syntax: await loadSyntax(state.files.map(({ source }) => source.path)) });
      }
      case 'update-lock-file':
        return updateLockFile(this);
      case 'forget':
        await store.forget?.();
        return this.dispatch({ type: 'forgotten' });
      case 'commit':
        return (await prepareCommit(this)) ? this.finish('commit') : undefined;
      case 'commit-anyway':
        return this.finish('commit');
      case 'skip':
      case 'abort':
        return this.finish(task);
      case 'quit':
        if (!state.files.some(isUnsaved)) return this.finish('quit');
        return this.dispatch({ type: 'mode', mode: { kind: 'ask', about: 'quit' } });
      case 'write-and-quit':
        return (await writeEach(this, isUnsaved, task)) ? this.finish('quit') : undefined;
      case 'abandon':
        return this.finish('quit');
      case 'suspend':
        return host.suspend();
    }
  }

  private finish(ending: Ending): void {
    this.isOver = true;
    this.end(ending);
  }
}
