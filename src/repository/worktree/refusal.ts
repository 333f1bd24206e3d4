import { type ErrorCode, PlaitError } from '../../errors.js';

const MOST_PATHS_LISTED = 20;

/** An error that states the fault, lists the paths that have it, and gives the next step. */
export function refusePaths(code: ErrorCode, fault: string, paths: readonly string[], advice: string): PlaitError {
  const listed = paths.slice(0, MOST_PATHS_LISTED).map((path) => `  ${path.replaceAll('\n', '\\n')}`);
  if (paths.length > listed.length) listed.push(`  and ${paths.length - listed.length} more`);
  return new PlaitError(code, [`${fault}:`, ...listed, advice].join('\n'), { paths });
}

/** `action` completes "… would overwrite". */
export function refuseObstacles(action: string, paths: readonly string[]): PlaitError {
  const fault = `${action} would overwrite uncommitted changes or untracked files`;
  return refusePaths('uncommitted-changes', fault, paths, 'Commit, stash or move them, then try again.');
}

export function refuseUnsafe(paths: readonly string[]): PlaitError {
  const fault = "These paths could lead out of the work tree or into git's own directory";
  return refusePaths('unsafe-path', fault, paths, 'Do not trust the commit that adds them.');
}

export function refuseWindowsNames(paths: readonly string[]): PlaitError {
  const advice = 'Rename them on their branch, from another system or from WSL, then try again.';
  return refusePaths('unsafe-path', 'Windows cannot hold files with these names', paths, advice);
}

export function refuseLink(link: string, path: string): PlaitError {
  const message = `Cannot write '${path}', because '${link}' is a symbolic link. Move the link away, then try again.`;
  return new PlaitError('unsafe-path', message, { paths: [path] });
}

export function refuseChanged(path: string): PlaitError {
  const message = `'${path}' was changed by another program meanwhile, and is left as it is. Look at it, then try again.`;
  return new PlaitError('changed-meanwhile', message, { paths: [path] });
}
