import { PlaitError } from 'plait-merge';
import { plural } from '../../output.js';
import {
  changeFor,
  conflictsInChosenLines,
  countOpen,
  isFinished,
  isUnsaved,
  type OpenFile,
} from '../file/open-file.js';
import { meaningOf, type Task } from '../state/keys.js';
import { type Action, reduce } from '../state/reducer.js';
import { currentFile, RESOLVING, type State } from '../state/state.js';
import { editConflict, editFile, type RunEditor } from './edit-draft.js';
import type { Store } from './workspace.js';

/** What a session needs of the terminal. */
export interface SessionHost {
  readonly edit: RunEditor;
  suspend(): void;
}

export type Ending = 'quit' | 'commit';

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
    private readonly stores: readonly Store[],
    private readonly host: SessionHost,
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

  dispatch(action: Action): void {
    this.state = reduce(this.state, action);
    for (const listener of this.listeners) listener();
  }

  /** Keys typed ahead wait for those before them. Resolves once this one has had its effect. */
  press(key: string): Promise<void> {
    this.queue = this.queue.then(() => this.handle(key)).catch(this.fail);
    return this.queue;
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
        return this.writeCurrent();
      case 'write-all':
        return this.writeAll();
      case 'overwrite':
        await store.load();
        return this.writeCurrent();
      case 'reload':
        return this.dispatch({ type: 'reloaded', file: await store.load() });
      case 'edit-conflict':
        return this.dispatch(editConflict(state, host.edit));
      case 'edit-file':
        return this.dispatch(editFile(state, host.edit));
      case 'commit':
        return this.commit();
      case 'quit':
        if (!state.files.some(isUnsaved)) return this.finish('quit');
        return this.dispatch({ type: 'mode', mode: { kind: 'ask', about: 'quit' } });
      case 'write-and-quit':
        return (await this.writeEach(isUnsaved)) ? this.finish('quit') : undefined;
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

  /** False if the file was not written, because it changed on disk or the chosen lines hold markers. */
  private async write(index: number): Promise<boolean> {
    const uncovered = conflictsInChosenLines(this.state.files[index]);
    if (uncovered) {
      this.dispatch({ type: 'enter-file', file: index });
      this.dispatch({ type: 'edited-file', text: uncovered });
      this.dispatch({ type: 'to-work-left' });
      this.dispatch({ type: 'tell', message: 'Not written yet: what was chosen holds conflict markers of its own.' });
      return false;
    }
    try {
      await this.stores[index].save(changeFor(this.state.files[index].draft));
    } catch (error) {
      if (!(error instanceof PlaitError && error.code === 'changed-meanwhile')) throw error;
      this.dispatch({ type: 'enter-file', file: index });
      this.dispatch({ type: 'mode', mode: { kind: 'ask', about: 'changed-on-disk' } });
      return false;
    }
    this.dispatch({ type: 'saved', file: index });
    return true;
  }

  private async writeEach(isWanted: (file: OpenFile) => boolean): Promise<boolean> {
    for (const [index, file] of this.state.files.entries()) {
      if (isWanted(file) && !(await this.write(index))) return false;
    }
    return true;
  }

  private async writeCurrent(): Promise<void> {
    if (this.state.mode.kind !== 'resolve') this.dispatch({ type: 'mode', mode: RESOLVING });
    if (!(await this.write(this.state.cursor.file))) return;
    const { source, draft } = currentFile(this.state);
    const open = countOpen(draft);
    if (open === 0) this.dispatch({ type: 'to-work-left' });
    const settled = `${source.entry ? 'Staged' : 'Wrote'} ${source.path}.`;
    this.dispatch({
      type: 'tell',
      message: open > 0 ? `Saved for later, with ${plural(open, 'conflict')} still open.` : settled,
    });
  }

  private async writeAll(): Promise<void> {
    const count = this.state.files.filter(needsWriting).length;
    this.dispatch({ type: 'mode', mode: RESOLVING });
    if (!(await this.writeEach(needsWriting))) return;
    this.dispatch({ type: 'to-work-left' });
    this.dispatch({ type: 'tell', message: `Wrote ${plural(count, 'file')}.` });
  }

  private async commit(): Promise<void> {
    const open = this.state.files.reduce((sum, { draft }) => sum + countOpen(draft), 0);
    if (open === 0) return (await this.writeEach(needsWriting)) ? this.finish('commit') : undefined;
    this.dispatch({ type: 'to-work-left' });
    this.dispatch({ type: 'tell', message: `Not yet: ${plural(open, 'conflict')} still open.` });
  }
}

function needsWriting(file: OpenFile): boolean {
  return isUnsaved(file) || (countOpen(file.draft) === 0 && !isFinished(file));
}
