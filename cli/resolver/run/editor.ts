import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { PlaitError } from 'plait-merge';
import { readInput } from '../../files.js';
import { tell, visible } from '../../output.js';
import { isText, sameBytes } from '../file/byte-lines.js';

const TAKES_LINE_NUMBER = /^(?:\S*\/)?(?:g?vim?|nvim|nano|pico|emacs(?:client)?|micro|kak|joe|mg)(?:\s|$)/;

export interface EditorJob {
  /** Names the copy that is edited, so that the editor knows its language. */
  readonly path: string;
  readonly content: Uint8Array;
  readonly line: number;
}

/** In git's order. */
export function findEditor(setting: string | undefined, env: NodeJS.ProcessEnv = process.env): string {
  return env.GIT_EDITOR || setting || env.VISUAL || env.EDITOR || 'vi';
}

/** Runs the user's editor on temporary copies. A copy that was changed stays until its text is safe elsewhere. */
export class Editor {
  /** Oldest first. */
  private readonly changedCopies: string[] = [];

  constructor(private readonly command: string) {}

  get hasCopies(): boolean {
    return this.changedCopies.length > 0;
  }

  /** Blocks until the editor closes, so that nothing else reads the terminal. Returns what was saved. */
  run({ path, content, line }: EditorJob): Uint8Array {
    const { command } = this;
    const copy = join(mkdtempSync(join(tmpdir(), 'plait-edit-')), basename(path).toWellFormed());
    writeFileSync(copy, content);
    const args = TAKES_LINE_NUMBER.test(command) ? [`+${line}`, copy] : [copy];
    const { status, signal, error } = spawnSync('sh', ['-c', `${command} "$@"`, command, ...args], {
      stdio: 'inherit',
    });
    const edited = readInput(copy);
    const isChanged = !sameBytes(edited, content);
    if (!isChanged) removeCopy(copy);
    if (status === 0 && (!isChanged || isText(edited))) {
      if (isChanged) this.changedCopies.push(copy);
      return edited;
    }
    const cause = error?.message ?? (signal ? `it was ended by ${signal}` : `its exit status was ${status}`);
    const problem = status === 0 ? 'saved something that is not text' : `failed: ${cause}`;
    const advice = isChanged ? `What you saved is in ${copy}` : 'To use another, set core.editor or GIT_EDITOR.';
    throw new PlaitError('program-failed', `The editor '${command}' ${problem}. Nothing was changed. ${advice}`);
  }

  /** Removes the copies or, if some work was not written, says where they are. */
  close(hasUnsavedWork: boolean): void {
    for (const copy of this.changedCopies.splice(0)) {
      if (hasUnsavedWork) tell(visible(`What you saved in the editor is kept in ${copy}`));
      else removeCopy(copy);
    }
  }
}

function removeCopy(copy: string): void {
  rmSync(dirname(copy), { recursive: true, force: true });
}
