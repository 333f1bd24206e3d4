// Where git keeps the files that apply to all of a user's repositories.
import { systemCode } from '../fs/failures.js';
import type { Files } from '../fs/files.js';
import { withSlashes } from '../fs/locations.js';
import type { Environment, Machine, SystemFile } from '../host.js';
import { parseBoolean } from './config.js';

export function homeDirectory(env: Environment): string | undefined {
  const home = env.HOME || env.USERPROFILE;
  return home ? withSlashes(home) : undefined;
}

/** Such as `~/.config/git/attributes`. */
export function userPath(env: Environment, name: string): string | undefined {
  if (env.XDG_CONFIG_HOME) return `${withSlashes(env.XDG_CONFIG_HOME)}/git/${name}`;
  const home = homeDirectory(env);
  return home && `${home}/.config/git/${name}`;
}

/** The user's own files of settings. A later one overrides an earlier one. */
export function globalConfigPaths(env: Environment): string[] {
  const home = homeDirectory(env);
  const paths = env.GIT_CONFIG_GLOBAL ?? [userPath(env, 'config'), home && `${home}/.gitconfig`];
  return [paths].flat().flatMap((path) => path || []);
}

/** The files for all users, a later one overriding an earlier. None where the environment turns them off. */
export function systemPaths(env: Environment, machine: Machine | undefined, name: SystemFile): string[] {
  if (parseBoolean((name === 'config' ? env.GIT_CONFIG_NOSYSTEM : env.GIT_ATTR_NOSYSTEM) ?? '')) return [];
  if (name === 'config' && env.GIT_CONFIG_SYSTEM !== undefined) return [env.GIT_CONFIG_SYSTEM];
  return machine?.systemFiles(env, name).map(withSlashes) ?? [`/etc/git${name}`];
}

/** A file that is usually absent. Like git, passes over one that may not be read, as in another user's home. */
export async function readUserFile(files: Files, path: string | undefined): Promise<Uint8Array | undefined> {
  try {
    return path && (await files.stat(path)) ? await files.read(path) : undefined;
  } catch (error) {
    if (systemCode(error) === 'EACCES') return undefined;
    throw error;
  }
}
