import {
  chmodSync,
  closeSync,
  existsSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { PlaitError } from 'plait-merge';
import type { Repository } from 'plait-merge/git';
import { readInput } from '../files.js';
import { readSetting } from './config-text.js';

/** One character a byte, so that whatever is not edited is written back as it was. */
function readConfig(path: string): string {
  return existsSync(path) ? readInput(path).toString('latin1') : '';
}

export const toConfigText = (text: string): string => Buffer.from(text).toString('latin1');
export const fromConfigText = (text: string): string => Buffer.from(text, 'latin1').toString();

/** The user's own files of settings. The first overrides the second. */
function globalPaths(): string[] {
  const { GIT_CONFIG_GLOBAL, XDG_CONFIG_HOME, HOME = homedir() } = process.env;
  if (GIT_CONFIG_GLOBAL) return [GIT_CONFIG_GLOBAL];
  return [join(HOME, '.gitconfig'), join(XDG_CONFIG_HOME || join(HOME, '.config'), 'git/config')];
}

/** The file that `git config --global` writes. */
export function globalConfigPath(): string {
  return globalPaths().find(existsSync) ?? globalPaths()[0];
}

/** A linked work tree shares the file of the main one. */
export function localConfigPath({ gitdir }: Repository): string {
  return resolve(gitdir, fromConfigText(readConfig(join(gitdir, 'commondir'))).trim(), 'config');
}

/** For use outside any repository. Included files are not read. */
export function globalSetting(key: string): string | undefined {
  const value = readSetting(globalPaths().map(readConfig).reverse().join('\n'), key);
  return value && fromConfigText(value);
}

function takeLock(lock: string): number {
  try {
    return openSync(lock, 'wx');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== 'EEXIST') throw new PlaitError('file-system', `Cannot change git's settings: ${message}`, { cause });
    throw new PlaitError('locked', `'${lock}' exists. If no git is running, remove it and try again.`, { cause });
  }
}

/** Changes the file as git does: under its lock, which then takes the file's place. */
export function editConfig(path: string, edit: (text: string) => string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) {
    throw new PlaitError('file-system', `'${path}' is not a file, so settings cannot be kept in it.`);
  }
  const target = existing ? realpathSync(path) : path;
  const lock = `${target}.lock`;
  closeSync(takeLock(lock));
  let isRenamed = false;
  try {
    const before = readConfig(target);
    const after = edit(before);
    if (after === before) return;
    if (existing) chmodSync(lock, existing.mode | 0o200);
    writeFileSync(lock, after, 'latin1');
    renameSync(lock, target);
    isRenamed = true;
  } finally {
    if (!isRenamed) rmSync(lock, { force: true });
  }
}
