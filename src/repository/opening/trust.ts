// A repository's hooks and settings name programs to run, so a repository found by searching must be the user's own.
import { PlaitError } from '../../errors.js';
import { loadConfig } from '../config/load-config.js';
import { expandPath, followPath, pathRoots } from '../config/paths.js';
import type { Files } from '../fs/files.js';
import { isAbsolute, joinPath, withSlashes } from '../fs/locations.js';
import { type Environment, type Machine, quoteForShell } from '../host.js';
import type { Discovery } from './discovery.js';

interface User {
  readonly files: Files;
  readonly env: Environment;
  readonly machine: Machine;
}

async function ownsAll({ files, env, machine: { userId } }: User, paths: readonly string[]): Promise<boolean> {
  if (userId === undefined) return true;
  const owners = userId === 0 && env.SUDO_UID ? [0, Number(env.SUDO_UID)] : [userId];
  for (const path of paths) if (!owners.includes((await files.lstat(path))?.uid ?? userId)) return false;
  return true;
}

/** Compares real paths, so an entry may lead through symbolic links. `.` is the directory `start`. */
async function isListed(
  { files, env, machine }: User,
  directory: string,
  entries: readonly string[],
  start: string,
): Promise<boolean> {
  // An empty entry clears the list.
  for (const entry of entries.slice(entries.lastIndexOf('') + 1)) {
    if (entry === '*') return true;
    const path = withSlashes(expandPath('safe.directory', entry, pathRoots(env, machine)));
    if (path !== '.' && !isAbsolute(path)) continue;
    const real = await files.realPath(await followPath(files, start, path.replace(/\/\*$/, '/')));
    if (path.endsWith('/*') ? directory.startsWith(joinPath(real, '')) : directory === real) return true;
  }
  return false;
}

/** Applies `safe.directory` and `safe.bareRepository`, which the repository itself may not set. */
export async function checkTrusted(user: User, { gitdir, holder }: Discovery, start: string): Promise<void> {
  const isOwned = await ownsAll(user, holder === undefined ? [gitdir] : [gitdir, holder, `${holder}/.git`]);
  if (isOwned && holder !== undefined) return;
  const config = await loadConfig(user, []);
  const directory = holder ?? gitdir;
  if (holder === undefined && config.get('safe.bareRepository') === 'explicit' && !/\/\.git(\/|$)/.test(gitdir)) {
    const message = `safe.bareRepository forbids using the bare repository '${directory}' unasked. Name it in GIT_DIR.`;
    throw new PlaitError('unsafe-path', message, { paths: [directory] });
  }
  if (isOwned || (await isListed(user, directory, config.getAll('safe.directory'), start))) return;
  const advice = `If you trust it, run: git config --global --add safe.directory ${quoteForShell(directory)}`;
  throw new PlaitError('unsafe-path', `The repository '${directory}' belongs to another user. ${advice}`, {
    paths: [directory],
  });
}
