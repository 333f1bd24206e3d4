import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { PlaitError } from 'plait-merge';
import { readInput } from '../../files.js';
import { sameBytes } from '../file/text.js';

const TAKES_LINE_NUMBER = /^(?:\S*\/)?(?:g?vim?|nvim|nano|pico|emacs(?:client)?|micro|kak|joe|mg)(?:\s|$)/;

export interface EditJob {
  /** Names the copy that is edited, so that the editor knows its language. */
  readonly path: string;
  readonly content: Uint8Array;
  readonly line: number;
}

/** In git's order. */
export function findEditor(setting: string | undefined, env: NodeJS.ProcessEnv = process.env): string {
  return env.GIT_EDITOR || setting || env.VISUAL || env.EDITOR || 'vi';
}

/** Blocks until the editor closes, so that nothing else reads the terminal. Returns what was saved. */
export function runEditor(editor: string, { path, content, line }: EditJob): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'plait-edit-'));
  const copy = join(folder, basename(path).toWellFormed());
  writeFileSync(copy, content);
  const args = TAKES_LINE_NUMBER.test(editor) ? [`+${line}`, copy] : [copy];
  const { status, signal, error } = spawnSync('sh', ['-c', `${editor} "$@"`, editor, ...args], { stdio: 'inherit' });
  const edited = readInput(copy);
  const mustKeep = status !== 0 && !sameBytes(edited, content);
  if (!mustKeep) rmSync(folder, { recursive: true, force: true });
  if (status === 0) return edited;
  const cause = error?.message ?? (signal ? `it was ended by ${signal}` : `its exit status was ${status}`);
  const advice = mustKeep ? `What you saved is in ${copy}` : 'To use another, set core.editor or GIT_EDITOR.';
  throw new PlaitError('program-failed', `The editor '${editor}' failed: ${cause}. Nothing was changed. ${advice}`);
}
