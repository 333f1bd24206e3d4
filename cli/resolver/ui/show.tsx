import { render } from 'ink';
import type { Repository } from 'plait-merge/git';
import { ConflictHistory, checkStagedMerge } from '#internal';
import { wantsColor } from '../../output.js';
import { isUnsaved, type OpenFile } from '../file/open-file.js';
import { Editor, findEditor } from '../run/editor.js';
import { findCommits } from '../run/find-commits.js';
import { parseFiles } from '../run/parse-files.js';
import { Parsers } from '../run/parsers.js';
import { type Ending, Session } from '../run/session.js';
import type { Store, Workspace } from '../run/workspace.js';
import { initialState } from '../state/reducer.js';
import type { State } from '../state/state.js';
import { App } from './app.js';
import { StandInContext } from './rows.js';
import { PALETTES, type Palette } from './style.js';
import { Terminal } from './terminal.js';
import { prepareYoga } from './yoga.js';

export interface Outcome {
  readonly ending: Ending;
  readonly files: readonly OpenFile[];
}

/** How a screen starts. `message` says how the last commit went. */
export type Opening = Partial<Pick<State, 'mode' | 'message'>> & { readonly auto?: boolean };

function choosePalette(): Palette {
  if (!wantsColor()) return PALETTES.none;
  // Node takes any terminal under CI to have no colours.
  const { CI, ...env } = process.env;
  return process.stdout.hasColors(256, env) ? PALETTES.full : PALETTES.basic;
}

/** The screen of one merge, or of each commit of a rebase in turn. `close` gives the terminal back. */
export class Resolver {
  readonly terminal = new Terminal();
  private readonly parsers = new Parsers();
  private wraps = false;

  private constructor(private readonly repository: Repository | undefined) {}

  /** `repository` is absent where the files are not being settled in one. */
  static async open(repository: Repository | undefined): Promise<Resolver> {
    await prepareYoga();
    return new Resolver(repository);
  }

  /** Resolves once the user leaves, or asks for the commit. */
  async show(workspace: Workspace, files: readonly OpenFile[], { auto, ...opening }: Opening): Promise<Outcome> {
    const { terminal, parsers, repository, wraps } = this;
    const editor = new Editor(findEditor(workspace.editorSetting));
    const state = { ...initialState(files, workspace.operation, terminal.size), wraps, ...opening };
    const stores = workspace.stores.map(
      (store): Store => ({ ...store, save: (change) => terminal.holdingSignals(() => store.save(change)) }),
    );
    const session = new Session(state, stores, {
      edit: (job) => terminal.lend(() => editor.run(job)),
      check: (file) => parsers.check(file),
      checkStaged: async () =>
        (repository ? await checkStagedMerge(repository) : []).map(({ path, message }) => `${path}: ${message}`),
      lend: (work) => terminal.lend(work),
      // The whole process group, since git may be waiting for its mergetool.
      suspend: () => process.platform !== 'win32' && terminal.lend(() => process.kill(0, 'SIGTSTP')),
    });
    if (auto) await session.press('a');
    const closeEditor = (): void => editor.close(session.state.files.some(isUnsaved));
    terminal.open((size) => session.dispatch({ type: 'resize', size }));
    // A signal or a crash never reaches the end of this function.
    process.once('exit', closeEditor);
    const stop = new AbortController();
    const options = { stdout: terminal.frames, debug: true, exitOnCtrlC: false, isScreenReaderEnabled: false };
    const ink = render(
      <StandInContext value={terminal.standIn}>
        <App session={session} palette={choosePalette()} />
      </StandInContext>,
      options,
    );
    const showsFiles = state.mode.kind !== 'summary';
    const open = showsFiles && repository && state.commits && (() => ConflictHistory.open(repository, stop.signal));
    const searching = open && findCommits(session, open, stop.signal);
    try {
      const crashed = Promise.all([
        ink.waitUntilExit(),
        searching,
        showsFiles && parseFiles(session, parsers, stop.signal),
      ]);
      const ending = await Promise.race([session.ended, crashed.then((): Ending => 'quit')]);
      this.wraps = session.state.wraps;
      return { ending, files: session.state.files };
    } finally {
      stop.abort();
      ink.unmount();
      process.off('exit', closeEditor);
      // The editor's copies are named on the terminal if they are kept.
      if (session.state.files.some(isUnsaved) && editor.hasCopies) terminal.close();
      closeEditor();
      await Promise.allSettled([searching]);
    }
  }

  close(): void {
    this.terminal.close();
    this.parsers.close();
  }
}
