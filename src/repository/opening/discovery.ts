// Finding git's directory, as gitrepository-layout(5) and git(1) describe it.
import { PlaitError } from '../../errors.js';
import { parseBoolean } from '../config/config.js';
import type { Files } from '../fs/files.js';
import { isAbsolute, joinPath, parentDirectory, resolvePath, withSlashes } from '../fs/locations.js';
import type { Environment } from '../host.js';

export interface GitDirectories {
  readonly gitdir: string;
  readonly commonDir: string;
}

export interface Discovery extends GitDirectories {
  /** The directory whose `.git` led here; undefined when the search came upon git's directory itself. */
  readonly holder: string | undefined;
}

function notARepository(path: string, fault: string): PlaitError {
  return new PlaitError('not-a-repository', `'${path}' ${fault}.`, { paths: [path] });
}

/** A list of directories, as in PATH. */
export function splitDirectoryList(list = ''): string[] {
  return list.split(/^[A-Za-z]:[\\/]/.test(list) ? ';' : ':').filter((directory) => directory !== '');
}

function withoutLineEnd(text: string): string {
  return text.replace(/[\r\n]+$/, '');
}

async function asGitDirectory(files: Files, directory: string): Promise<GitDirectories | undefined> {
  if (!(await files.lstat(joinPath(directory, 'HEAD')))) return undefined;
  const gitdir = await files.realPath(directory);
  const pointer = await files.readText(joinPath(gitdir, 'commondir'));
  const commonDir = pointer ? await files.realPath(resolvePath(gitdir, withoutLineEnd(pointer))) : gitdir;
  for (const name of ['objects', 'refs']) if (!(await files.stat(joinPath(commonDir, name)))) return undefined;
  return { gitdir, commonDir };
}

/** `path` is git's directory, or a file that points to it, as in a linked work tree or a submodule. */
async function follow(files: Files, path: string): Promise<GitDirectories | undefined> {
  const kind = (await files.stat(path))?.kind;
  if (kind !== 'file') return kind && asGitDirectory(files, path);
  const target = /^gitdir: (.+)/s.exec(withoutLineEnd((await files.readText(path)) ?? ''))?.[1];
  if (!target) throw notARepository(path, "is a file, but does not start with 'gitdir: '. Correct or remove it");
  const found = await asGitDirectory(files, resolvePath(parentDirectory(path), target));
  if (found) return found;
  throw notARepository(
    path,
    `points to '${target}', which is no git repository. If it moved, run 'git worktree repair'`,
  );
}

export async function openGitDirectory(files: Files, path: string): Promise<GitDirectories> {
  const found = await follow(files, path);
  if (found) return found;
  throw notARepository(path, 'is not the directory of a git repository. Give a .git directory or a bare repository');
}

/** Searches `start` and the directories above it, up to a ceiling or the edge of the file system. */
export async function discover(files: Files, start: string, env: Environment): Promise<Discovery> {
  const device = (await files.stat(start))?.dev;
  if (device === undefined) throw notARepository(start, 'does not exist. Give a directory in a git repository');
  const listed = splitDirectoryList(env.GIT_CEILING_DIRECTORIES).map(withSlashes).filter(isAbsolute);
  const ceilings = await Promise.all(listed.map((ceiling) => files.realPath(resolvePath('/', ceiling))));
  const crossesDevices = parseBoolean(env.GIT_DISCOVERY_ACROSS_FILESYSTEM ?? '');

  for (let directory = await files.realPath(start); ; directory = parentDirectory(directory)) {
    const held = await follow(files, joinPath(directory, '.git'));
    if (held) return { ...held, holder: directory };
    const bare = await asGitDirectory(files, directory);
    if (bare) return { ...bare, holder: undefined };
    const parent = parentDirectory(directory);
    const isLast = parent === directory || ceilings.includes(parent);
    if (isLast || (!crossesDevices && (await files.stat(parent))?.dev !== device)) break;
  }
  throw notARepository(start, "is not in a git repository. Change to one, or make one with 'git init'");
}
