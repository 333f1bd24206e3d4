import { chmodSync, closeSync, existsSync, openSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { PlaitError } from 'plait-merge';
import { pathToBytes, type Repository } from 'plait-merge/git';
import { ConfigText, globalConfigPaths, pathFromBytes, renamePatiently } from '#internal';
import { readInput } from '../files.js';

/** Decoded without loss, so that whatever is not edited is written back as it was. */
function readText(path: string): string {
  return existsSync(path) ? pathFromBytes(readInput(path)) : '';
}

/** The file that `git config --global` writes: the last of the user's files that exists, or else `~/.gitconfig`. */
export function globalConfigPath(): string {
  const paths = globalConfigPaths({ HOME: homedir(), ...process.env });
  const path = paths.findLast(existsSync) ?? paths.at(-1);
  if (path !== undefined) return path;
  throw new PlaitError('bad-config', 'GIT_CONFIG_GLOBAL or HOME is empty, so you have no global settings. Correct it.');
}

/** A linked work tree shares the file of the main one. */
export function localConfigPath({ gitdir }: Repository): string {
  return resolve(gitdir, readText(join(gitdir, 'commondir')).trim(), 'config');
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
export function editConfig(path: string, edit: (config: ConfigText) => ConfigText): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) {
    throw new PlaitError('file-system', `'${path}' is not a file, so settings cannot be kept in it.`);
  }
  const target = existing ? realpathSync(path) : path;
  const lock = `${target}.lock`;
  closeSync(takeLock(lock));
  let isRenamed = false;
  try {
    const before = readText(target);
    const after = edit(new ConfigText(before, path)).text;
    if (after === before) return;
    if (existing) chmodSync(lock, existing.mode | 0o200);
    writeFileSync(lock, pathToBytes(after));
    renamePatiently(lock, target);
    isRenamed = true;
  } finally {
    if (!isRenamed) rmSync(lock, { force: true });
  }
}
