import { checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { openAttributes } from '../attributes/attribute-sources.js';
import { Identity } from '../config/identity.js';
import { loadConfig } from '../config/load-config.js';
import type { FileSystem } from '../fs/calls.js';
import { flushedComponents } from '../fs/fsync.js';
import { isAbsolute, resolvePath, withSlashes } from '../fs/locations.js';
import type { Environment, Host } from '../host.js';
import { type ObjectFetcher, openPromisors } from '../partial-clone/promisors.js';
import { inheritedEnvironment } from '../programs/environment.js';
import { openRefStore } from '../refs/open-ref-store.js';
import { branchName } from '../refs/ref-names.js';
import { RefReader } from '../refs/ref-reader.js';
import { Refs } from '../refs/refs.js';
import { type Repository, type RepositoryParts, repositoryOf } from '../repository.js';
import { Revisions } from '../revisions.js';
import { locate } from './locate.js';
import { openObjects } from './open-objects.js';
import { sharingOf } from './sharing.js';

/** Where a repository is. At least one of `dir` and `gitdir` is needed. */
export interface OpenOptions {
  readonly fs: FileSystem;
  /** Any directory in the repository. With `gitdir`, the top of the work tree. */
  readonly dir?: string;
  /** Git's own directory: `.git`, or a bare repository. */
  readonly gitdir?: string;
  /**
   * The environment variables to honour and to pass to hooks. On Node, by default, those of the process, less those
   * that would lead to another repository, such as `GIT_DIR`.
   */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Fetches what a partial clone lacks, in batches. On Node, by default, the installed `git fetch` does. */
  readonly onMissingObjects?: ObjectFetcher;
}

/** A program that runs as a hook of one repository has these set, whichever repository it goes on to open. */
const LOCATING_VARIABLE =
  /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|(ALTERNATE_)?OBJECT_DIRECTOR(Y|IES)|QUARANTINE_PATH|(SHALLOW|GRAFT)_FILE|REFERENCE_BACKEND)$/;

function absolutePath(host: Host, name: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  if (typeof path !== 'string' || path.includes('\0')) throw invalidArgument(name, 'a path', path);
  return resolvePath(isAbsolute(withSlashes(path)) ? '/' : host.currentDirectory(), path);
}

function withoutLocations(env: Environment): Environment {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !LOCATING_VARIABLE.test(name)));
}

export async function openParts(host: Host, options: OpenOptions): Promise<RepositoryParts> {
  const given = { dir: absolutePath(host, 'dir', options.dir), gitdir: absolutePath(host, 'gitdir', options.gitdir) };
  const start = given.dir ?? given.gitdir;
  if (start === undefined) throw invalidArgument('dir or gitdir', 'a path', start);
  const env = { ...(options.env ?? withoutLocations(host.env)) };

  const { files, machine } = await host.connect(options.fs, given.gitdir ?? start);
  const location = await locate({ files, machine, env }, start, given);
  const { gitdir, commonDir, dir, format, configSources } = location;
  const directories = { files, gitdir, commonDir, format };

  const refStore = await openRefStore(directories, location.refStorage);
  const branch = branchName((await new RefReader(refStore, directories).resolve('HEAD')).name);
  const spellings = [given.gitdir ?? `${start}/.git`, ...(env.PWD ? [`${env.PWD}/.git`] : [])];
  const config = await loadConfig({ files, env, machine, dir, gitdir, spellings, branch }, configSources);
  files.sharing = sharingOf(config, commonDir);
  files.precomposes = config.boolean('core.precomposeUnicode') ?? false;
  files.flushed = flushedComponents(config);
  const identity = new Identity(config, env);
  const startsLogs = config.booleanOr('core.logAllRefUpdates', ['always']) ?? dir !== undefined;
  const refs = new Refs(refStore, directories, { config, identity, startsLogs });

  const startDirectory = await files.realPath(start);
  const inherited = inheritedEnvironment({ env, dir, gitdir, startDirectory }, given.gitdir !== undefined);
  const programs = machine?.programs(inherited);
  const promisors = openPromisors({ config, env, programs, dir, gitdir }, options.onMissingObjects);
  const objects = await openObjects({ ...directories, dir, env, config, refs, promisors }, host.codec, start);

  const parts = { ...directories, dir, env, config, identity, refs, objects, programs };
  const revisions = new Revisions(parts);
  const attributeSurroundings = { ...parts, revisions, machine };
  return {
    ...parts,
    startDirectory,
    indexPath: env.GIT_INDEX_FILE ? resolvePath(dir ?? start, env.GIT_INDEX_FILE) : `${gitdir}/index`,
    revisions,
    helpers: new Map(),
    openOther: (other) => openParts(host, { fs: options.fs, gitdir: other, env: withoutLocations(env) }),
    loadCharset: host.loadCharset,
    attributes: (read) => openAttributes(attributeSurroundings, read),
  };
}

export async function openWith(host: Host, options: OpenOptions): Promise<Repository> {
  checkType('options', options, 'object');
  checkOptional('env', options.env, 'object');
  checkOptional('onMissingObjects', options.onMissingObjects, 'function');
  return repositoryOf(await openParts(host, options));
}
