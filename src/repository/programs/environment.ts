// The directory and the variables that git gives to hooks, merge drivers and the editor.
import { formatDate, type Signature } from '../config/identity.js';
import { joinPath } from '../fs/locations.js';
import type { Environment, RunOptions } from '../host.js';
import type { RepositoryParts } from '../repository.js';

type Directories = Pick<RepositoryParts, 'dir' | 'gitdir'>;

function hasUsualLayout({ dir, gitdir }: Directories): boolean {
  return dir !== undefined && gitdir === joinPath(dir, '.git');
}

/** Where programs start: the top of the work tree, or a bare repository. */
export function programDirectory({ dir, gitdir }: Directories): string {
  return dir ?? gitdir;
}

/**
 * Spells a path inside `.git` from the top of the work tree, as git does. Hooks count on that: given an absolute
 * GIT_INDEX_FILE, a hook's `git -C ../other reset` would overwrite this repository's index.
 */
export function pathForProgram(directories: Directories, path: string): string {
  const { gitdir } = directories;
  return hasUsualLayout(directories) && path.startsWith(`${gitdir}/`) ? `.git${path.slice(gitdir.length)}` : path;
}

/** What every program inherits. `isNamed` says that the caller gave the work tree, so git could not find it alone. */
export function inheritedEnvironment(
  parts: Directories & Pick<RepositoryParts, 'env' | 'startDirectory'>,
  isNamed: boolean,
): Environment {
  const { env, dir, gitdir, startDirectory } = parts;
  const top = dir === undefined ? undefined : joinPath(dir, '');
  const start = joinPath(startDirectory, '');
  const isInWorkTree = top !== undefined && start.startsWith(top) && !start.startsWith(`${gitdir}/`);
  const common = { ...env, GIT_PREFIX: isInWorkTree ? start.slice(top.length) : '' };
  if (dir === undefined) return { ...common, GIT_DIR: '.' };
  const workTree = env.GIT_WORK_TREE || (isNamed && !hasUsualLayout(parts)) ? { GIT_WORK_TREE: '.' } : {};
  if (!hasUsualLayout(parts)) return { ...common, ...workTree, GIT_DIR: gitdir };
  return env.GIT_DIR || env.GIT_WORK_TREE ? { ...common, ...workTree, GIT_DIR: '.git' } : common;
}

/** How `git commit` tells its hooks and the editor who the author is. */
export function authorEnvironment(author: Signature): Environment {
  return { GIT_AUTHOR_NAME: author.name, GIT_AUTHOR_EMAIL: author.email, GIT_AUTHOR_DATE: `@${formatDate(author)}` };
}

/** The same repository, in which every hook, merge driver and editor also gets the variables in `env`. */
export function withProgramEnvironment(parts: RepositoryParts, env: Environment): RepositoryParts {
  const { programs } = parts;
  if (!programs) return parts;
  const extend = (options: RunOptions): RunOptions => ({ ...options, env: { ...env, ...options.env } });
  return {
    ...parts,
    programs: {
      ...programs,
      run: (path, args, options) => programs.run(path, args, extend(options)),
      runShell: (command, args, options) => programs.runShell(command, args, extend(options)),
      capture: (file, args, options) => programs.capture(file, args, extend(options)),
      startShell: (command, options) => programs.startShell(command, extend(options)),
    },
  };
}
