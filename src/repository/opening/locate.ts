import type { ObjectFormat } from '../../tree/object-format.js';
import { Config } from '../config/config.js';
import { type ConfigSource, readConfigSource } from '../config/load-config.js';
import type { Files } from '../fs/files.js';
import { parentDirectory, resolvePath } from '../fs/locations.js';
import type { Environment, Machine } from '../host.js';
import type { RefStorage } from '../refs/open-ref-store.js';
import { type Discovery, discover, openGitDirectory } from './discovery.js';
import { checkFormat, objectFormatOf, refStorageOf } from './format.js';
import { checkTrusted } from './trust.js';

/** Where the caller says that the repository is, in absolute paths. At least one of the two is given. */
export interface Whereabouts {
  readonly dir: string | undefined;
  readonly gitdir: string | undefined;
}

export interface Location {
  readonly gitdir: string;
  readonly commonDir: string;
  readonly dir: string | undefined;
  readonly format: ObjectFormat;
  readonly refStorage: RefStorage;
  /** The repository's own configuration files. */
  readonly configSources: readonly ConfigSource[];
}

interface Surroundings {
  readonly files: Files;
  readonly machine: Machine | undefined;
  readonly env: Environment;
}

async function findGitDirectory(
  { files, machine, env }: Surroundings,
  start: string,
  given: Whereabouts,
): Promise<Discovery> {
  if (given.gitdir !== undefined) {
    const holder = given.dir ?? (given.gitdir.endsWith('/.git') ? parentDirectory(given.gitdir) : undefined);
    return { ...(await openGitDirectory(files, given.gitdir)), holder };
  }
  if (env.GIT_DIR) return { ...(await openGitDirectory(files, resolvePath(start, env.GIT_DIR))), holder: start };
  const found = await discover(files, start, env);
  if (machine) await checkTrusted({ files, env, machine }, found, start);
  return found;
}

/** The work tree: none under `core.bare`, else `core.worktree`, else the directory that holds `.git`. */
function configuredWorkTree({ gitdir, holder }: Discovery, sources: readonly ConfigSource[]): string | undefined {
  const config = new Config(sources.flatMap(({ settings }) => settings));
  if (config.boolean('core.bare')) return undefined;
  const configured = config.get('core.worktree');
  return configured ? resolvePath(gitdir, configured) : holder;
}

/** Finds the repository's directories, and refuses unsupported formats. `start` is `dir`, or else `gitdir`. */
export async function locate(surroundings: Surroundings, start: string, given: Whereabouts): Promise<Location> {
  const { files, env } = surroundings;
  const found = await findGitDirectory(surroundings, start, given);
  const { gitdir } = found;
  const commonDir = env.GIT_COMMON_DIR ? resolvePath(start, env.GIT_COMMON_DIR) : found.commonDir;

  const shared = await readConfigSource(files, `${commonDir}/config`);
  const sharedConfig = new Config(shared.settings);
  checkFormat(sharedConfig);
  const refStorage = refStorageOf(sharedConfig, env);
  const format = objectFormatOf(sharedConfig);
  const hasOwnConfig = sharedConfig.boolean('extensions.worktreeConfig');
  const own = hasOwnConfig ? [await readConfigSource(files, `${gitdir}/config.worktree`)] : [];

  const named = given.gitdir === undefined ? env.GIT_WORK_TREE && resolvePath(start, env.GIT_WORK_TREE) : given.dir;
  // In a linked work tree, the shared file's `core.bare` and `core.worktree` speak of the main one.
  const dir = named || configuredWorkTree(found, gitdir === commonDir ? [shared, ...own] : own);
  return {
    gitdir,
    commonDir,
    dir: dir && (await files.realPath(dir)),
    format,
    refStorage,
    configSources: [shared, ...own],
  };
}
