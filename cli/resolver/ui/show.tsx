import { wantsColor } from '../../output.js';
import { isUnsaved, type OpenFile } from '../file/open-file.js';
import { Editor, findEditor } from '../run/editor.js';
import { type Ending, Session } from '../run/session.js';
import type { Workspace } from '../run/workspace.js';
import { initialState } from '../state/reducer.js';
import { App } from './app.js';
import { render } from './ink.js';
import { Terminal } from './terminal.js';

export interface Outcome {
  readonly ending: Ending;
  readonly files: readonly OpenFile[];
}

/** Takes over the terminal until the user leaves, and gives it back however that happens. */
export async function showResolver(workspace: Workspace, files: readonly OpenFile[], auto: boolean): Promise<Outcome> {
  const editor = new Editor(findEditor(workspace.editorSetting));
  const terminal = new Terminal((size) => session.dispatch({ type: 'resize', size }));
  const session: Session = new Session(initialState(files, workspace.operation, terminal.size), workspace.stores, {
    edit: (job) => terminal.lend(() => editor.run(job)),
    // The whole process group, since git may be waiting for its mergetool.
    suspend: () => process.platform !== 'win32' && terminal.lend(() => process.kill(0, 'SIGTSTP')),
  });
  if (auto) session.dispatch({ type: 'auto' });
  const closeEditor = (): void => editor.close(session.state.files.some(isUnsaved));
  terminal.open();
  // A signal or a crash never reaches the end of this function.
  process.once('exit', closeEditor);
  try {
    const options = { stdout: terminal.frames, debug: true, exitOnCtrlC: false, isScreenReaderEnabled: false };
    const ink = render(<App session={session} hasColor={wantsColor()} />, options);
    const crashed = ink.waitUntilExit().then((): Ending => 'quit');
    const ending = await Promise.race([session.ended, crashed]).finally(() => ink.unmount());
    return { ending, files: session.state.files };
  } finally {
    terminal.close();
    process.off('exit', closeEditor);
    closeEditor();
  }
}
