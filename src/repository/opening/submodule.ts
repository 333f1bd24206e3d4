import { readCommit } from '../../tree/commit.js';
import { isRegularFile } from '../../tree/entry.js';
import { pathFromBytes } from '../../tree/paths.js';
import { readContent } from '../../tree/read-object.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import { parseConfigFile } from '../config/config-file.js';
import { joinPath, resolvePath } from '../fs/locations.js';
import type { RepositoryParts } from '../repository.js';

const GITMODULES = '.gitmodules';

/** Paths and names come from commits, which could use them to lead out of the repository. */
function leadsOutside(path: string): boolean {
  return path.split(/[/\\]/).includes('..');
}

/** From the work tree, or else from HEAD. */
async function readGitmodules({ dir, files, objects, refs }: RepositoryParts): Promise<string> {
  const text = dir === undefined ? undefined : await files.readText(joinPath(dir, GITMODULES));
  const head = text === undefined && (await refs.resolve('HEAD')).id;
  const entry = head && (await new TreeLookup(objects, (await readCommit(objects, head)).tree).at(GITMODULES));
  return entry && isRegularFile(entry.mode)
    ? pathFromBytes(await readContent(objects, 'blob', entry.id))
    : (text ?? '');
}

/** Where git keeps the submodule's repository, even while it is not checked out. */
async function keptDirectory(parts: RepositoryParts, path: string): Promise<string | undefined> {
  const { config, dir, gitdir } = parts;
  const settings = parseConfigFile(await readGitmodules(parts), GITMODULES);
  const names = settings.map(({ key, value }) => value === path && /^submodule\.(.+)\.path$/.exec(key)?.[1]);
  const name = names.findLast(Boolean);
  if (!name || leadsOutside(name)) return undefined;
  const configured = config.boolean('extensions.submodulePathConfig') && config.get(`submodule.${name}.gitdir`);
  return configured ? resolvePath(dir ?? gitdir, configured) : `${gitdir}/modules/${name}`;
}

/** The repository of the submodule at `path`, whose objects the caller closes. Undefined if it was never cloned. */
export async function openSubmodule(parts: RepositoryParts, path: string): Promise<RepositoryParts | undefined> {
  const { dir, files } = parts;
  if (leadsOutside(path)) return undefined;
  const checkedOut = dir === undefined ? undefined : joinPath(dir, `${path}/.git`);
  const gitdir = checkedOut && (await files.stat(checkedOut)) ? checkedOut : await keptDirectory(parts, path);
  return gitdir && (await files.stat(gitdir)) ? parts.openOther(gitdir) : undefined;
}
