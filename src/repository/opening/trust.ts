// A repository's hooks and settings name programs to run, so one that a search comes upon must be the user's own.
import { PlaitError } from '../../errors.js';
import { expandHome } from '../config/config.js';
import { loadConfig } from '../config/load-config.js';
import { homeDirectory } from '../config/user-files.js';
import type { Files } from '../fs/files.js';
import { type Environment, quoteForShell } from '../host.js';
import type { Discovery } from './discovery.js';

interface User {
  readonly files: Files;
  readonly env: Environment;
  readonly userId: number | undefined;
}

async function ownsAll({ files, env, userId }: User, paths: readonly string[]): Promise<boolean> {
  if (userId === undefined) return true;
  const owners = userId === 0 && env.SUDO_UID ? [0, Number(env.SUDO_UID)] : [userId];
  for (const path of paths) if (!owners.includes((await files.lstat(path))?.uid ?? userId)) return false;
  return true;
}

function isListed(directory: string, entries: readonly string[], home: string | undefined): boolean {
  // An empty entry clears the list.
  return entries
    .slice(entries.lastIndexOf('') + 1)
    .map((entry) => expandHome(entry, home))
    .some(
      (entry) =>
        entry === '*' || entry === directory || (entry.endsWith('/*') && directory.startsWith(entry.slice(0, -1))),
    );
}

/** Applies `safe.directory` and `safe.bareRepository`, which the repository itself may not set. */
export async function checkTrusted(user: User, { gitdir, holder }: Discovery): Promise<void> {
  const isOwned = await ownsAll(user, holder === undefined ? [gitdir] : [gitdir, holder, `${holder}/.git`]);
  if (isOwned && holder !== undefined) return;
  const config = await loadConfig(user, []);
  const directory = holder ?? gitdir;
  if (holder === undefined && config.get('safe.bareRepository') === 'explicit' && !/\/\.git(\/|$)/.test(gitdir)) {
    const message = `safe.bareRepository forbids using the bare repository '${directory}' unasked. Name it in GIT_DIR.`;
    throw new PlaitError('unsafe-path', message, { paths: [directory] });
  }
  if (isOwned || isListed(directory, config.getAll('safe.directory'), homeDirectory(user.env))) return;
  const advice = `If you trust it, run: git config --global --add safe.directory ${quoteForShell(directory)}`;
  throw new PlaitError('unsafe-path', `The repository '${directory}' belongs to another user. ${advice}`, {
    paths: [directory],
  });
}
