// Finding git's folder, as gitrepository-layout(5) and git(1) describe it.
import { PlaitError } from '../../errors.js';
import { parseBoolean } from '../config/config.js';
import type { Files } from '../fs/files.js';
import { isAbsolute, joinPath, parentFolder, resolvePath, withSlashes } from '../fs/locations.js';
import type { Environment } from '../host.js';

export interface GitFolders {
  readonly gitdir: string;
  readonly commonDir: string;
}

export interface Discovery extends GitFolders {
  /** The folder whose `.git` led here; undefined when the search came upon git's folder itself. */
  readonly holder: string | undefined;
}

function notARepository(path: string, fault: string): PlaitError {
  return new PlaitError('not-a-repository', `'${path}' ${fault}.`, { paths: [path] });
}

/** A list of folders, as in PATH. */
export function splitFolderList(list = ''): string[] {
  return list.split(/^[A-Za-z]:[\\/]/.test(list) ? ';' : ':').filter((folder) => folder !== '');
}

function withoutLineEnd(text: string): string {
  return text.replace(/[\r\n]+$/, '');
}

async function asGitFolder(files: Files, folder: string): Promise<GitFolders | undefined> {
  if (!(await files.lstat(joinPath(folder, 'HEAD')))) return undefined;
  const gitdir = await files.realPath(folder);
  const pointer = await files.readText(joinPath(gitdir, 'commondir'));
  const commonDir = pointer ? await files.realPath(resolvePath(gitdir, withoutLineEnd(pointer))) : gitdir;
  for (const name of ['objects', 'refs']) if (!(await files.stat(joinPath(commonDir, name)))) return undefined;
  return { gitdir, commonDir };
}

/** `path` is git's folder, or a file that points to it, as in a linked work tree or a submodule. */
async function follow(files: Files, path: string): Promise<GitFolders | undefined> {
  const kind = (await files.stat(path))?.kind;
  if (kind !== 'file') return kind && asGitFolder(files, path);
  const target = /^gitdir: (.+)/s.exec(withoutLineEnd((await files.readText(path)) ?? ''))?.[1];
  if (!target) throw notARepository(path, "is a file, but does not start with 'gitdir: '. Correct or remove it");
  const found = await asGitFolder(files, resolvePath(parentFolder(path), target));
  if (found) return found;
  throw notARepository(
    path,
    `points to '${target}', which is no git repository. If it moved, run 'git worktree repair'`,
  );
}

export async function openGitFolder(files: Files, path: string): Promise<GitFolders> {
  const found = await follow(files, path);
  if (found) return found;
  throw notARepository(path, 'is not the folder of a git repository. Give a .git folder or a bare repository');
}

/** Searches `start` and the folders above it, up to a ceiling or the edge of the file system. */
export async function discover(files: Files, start: string, env: Environment): Promise<Discovery> {
  const device = (await files.stat(start))?.dev;
  if (device === undefined) throw notARepository(start, 'does not exist. Give a folder in a git repository');
  const listed = splitFolderList(env.GIT_CEILING_DIRECTORIES).map(withSlashes).filter(isAbsolute);
  const ceilings = await Promise.all(listed.map((ceiling) => files.realPath(resolvePath('/', ceiling))));
  const crossesDevices = parseBoolean(env.GIT_DISCOVERY_ACROSS_FILESYSTEM ?? '');

  for (let folder = await files.realPath(start); ; folder = parentFolder(folder)) {
    const held = await follow(files, joinPath(folder, '.git'));
    if (held) return { ...held, holder: folder };
    const bare = await asGitFolder(files, folder);
    if (bare) return { ...bare, holder: undefined };
    const parent = parentFolder(folder);
    const isLast = parent === folder || ceilings.includes(parent);
    if (isLast || (!crossesDevices && (await files.stat(parent))?.dev !== device)) break;
  }
  throw notARepository(start, "is not in a git repository. Change to one, or make one with 'git init'");
}
