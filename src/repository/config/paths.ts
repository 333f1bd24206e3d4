// Settings whose values are paths, as "pathname" in git-config(1) describes them.
import { PlaitError } from '../../errors.js';
import type { Files } from '../fs/files.js';
import { isAbsolute, joinPath, resolvePath, withSlashes } from '../fs/locations.js';
import type { Environment, Machine } from '../host.js';
import { homeDirectory } from './user-files.js';

/** Gives the directory for `~`, `~user` or `%(prefix)`; undefined if it is not known. */
export type PathRoots = (root: string) => string | undefined;

export function pathRoots(env: Environment, machine: Machine | undefined): PathRoots {
  return (root) => {
    if (root === '~') return homeDirectory(env);
    return root === '%(prefix)' ? machine?.gitPrefix(env) : machine?.homeOf(root.slice(1));
  };
}

/** Replaces a leading `~`, `~user` or `%(prefix)`. `key` names the setting in errors. */
export function expandPath(key: string, path: string, roots: PathRoots): string {
  const root = /^(?:~[^/]*|%\(prefix\)(?=\/))/.exec(path)?.[0];
  if (root === undefined) return path;
  const rest = path.slice(root.length);
  // Git for Windows writes a network share as `%(prefix)///server/share`.
  if (root === '%(prefix)' && rest.startsWith('//')) return rest.slice(1);
  const directory = roots(root);
  if (directory !== undefined) return withSlashes(directory) + rest;
  // A browser has no home directory, and so none of the files in it.
  if (root === '~') return path;
  throw new PlaitError('bad-config', `${key} is '${path}', but ${root} is not known here. Write the path in full.`);
}

/**
 * Where `path` leads from `directory` on the disk. Unlike `resolvePath`, it follows links before it goes up: if
 * `~/.config/git` links to `~/dotfiles/git`, then `../work` from there is `~/dotfiles/work`.
 */
export async function followPath(files: Files, directory: string, path: string): Promise<string> {
  const whole = withSlashes(isAbsolute(withSlashes(path)) ? path : joinPath(directory, path));
  const [first, ...afterEachStepUp] = whole.split(/\/\.\.(?=\/|$)/);
  let reached = resolvePath('/', first || '/');
  for (const rest of afterEachStepUp) reached = resolvePath(await files.realPath(reached), `..${rest}`);
  return reached;
}
