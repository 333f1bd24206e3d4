import { PlaitError } from '../../errors.js';
import { pathFromBytes } from '../../tree/paths.js';
import { compileGlob } from '../attributes/glob.js';
import type { Files } from '../fs/files.js';
import { isAbsolute, parentDirectory, withSlashes } from '../fs/locations.js';
import type { Environment, Machine } from '../host.js';
import { Config } from './config.js';
import { parseConfigFile, type Setting } from './config-file.js';
import { environmentSettings } from './environment-settings.js';
import { expandPath, followPath, pathRoots } from './paths.js';
import { globalConfigPaths, homeDirectory, readUserFile, systemPaths } from './user-files.js';

const MAX_INCLUDE_DEPTH = 10;
const OPTIONAL = ':(optional)';
/** The settings that take a path, such as `core.hooksPath`, `core.attributesFile` and `commit.template`. */
const PATH_KEY = /(?:path|file|template|directory)$/;

/** Settings as they are written in one place, before includes are followed. */
export interface ConfigSource {
  /** Undefined for the environment. */
  readonly path: string | undefined;
  readonly settings: readonly Setting[];
}

/** What paths in settings start from, and what the conditions of `includeIf` ask about. */
export interface ConfigContext {
  readonly files: Files;
  readonly env: Environment;
  readonly machine: Machine | undefined;
  readonly dir?: string;
  readonly gitdir?: string;
  /** Other paths that may lead to `gitdir`, through symbolic links. */
  readonly spellings?: readonly string[];
  readonly branch?: string;
}

export async function readConfigSource(files: Files, path: string): Promise<ConfigSource> {
  return { path, settings: parseConfigFile((await files.readText(path)) ?? '', path) };
}

async function readUserSources({ files, env, machine }: ConfigContext): Promise<ConfigSource[]> {
  const sources: ConfigSource[] = [];
  for (const path of [...systemPaths(env, machine, 'config'), ...globalConfigPaths(env)]) {
    const content = await readUserFile(files, path);
    if (path && content) sources.push({ path, settings: parseConfigFile(pathFromBytes(content), path) });
  }
  return sources;
}

function expand({ env, machine }: ConfigContext, key: string, path: string): string {
  return expandPath(key, path, pathRoots(env, machine));
}

/** A path marked `:(optional)` loses the mark if it exists. If not, the setting counts as never having been set. */
async function resolveOptionalPaths(context: ConfigContext, settings: readonly Setting[]): Promise<Setting[]> {
  const { files, dir, gitdir } = context;
  let kept: Setting[] = [];
  for (const { key, value } of settings) {
    const path = value?.startsWith(OPTIONAL) && PATH_KEY.test(key) ? value.slice(OPTIONAL.length) : undefined;
    const location = path && (await followPath(files, dir ?? gitdir ?? '/', expand(context, key, path)));
    if (path === undefined || (location && (await files.stat(location)))) kept.push({ key, value: path ?? value });
    // Of the paths, only safe.directory is a list, in which the other entries still count.
    else if (key !== 'safe.directory') kept = kept.filter((earlier) => earlier.key !== key);
  }
  return kept;
}

class IncludeFollower {
  /** For `hasconfig`, which may ask about a remote that is set further on. */
  remoteUrls: readonly string[] = [];
  asksForRemotes = false;

  constructor(private readonly context: ConfigContext) {}

  async expand(sources: readonly ConfigSource[], depth = 0): Promise<Setting[]> {
    const expanded: Setting[][] = [];
    for (const source of sources) {
      for (const setting of source.settings) {
        expanded.push([setting]);
        const path = await this.includedPath(setting, source);
        if (path === undefined) continue;
        if (depth === MAX_INCLUDE_DEPTH) {
          const message = `Configuration files include each other without end. Remove the include in '${source.path}'.`;
          throw new PlaitError('bad-config', message, { paths: [path] });
        }
        expanded.push(await this.expand([await readConfigSource(this.context.files, path)], depth + 1));
      }
    }
    return expanded.flat();
  }

  private async includedPath({ key, value }: Setting, source: ConfigSource): Promise<string | undefined> {
    const condition = /^includeif\.(.*)\.path$/s.exec(key)?.[1];
    const applies = key === 'include.path' || (condition !== undefined && (await this.holds(condition, source.path)));
    if (!applies || !value) return undefined;
    const path = expand(this.context, key, value);
    if (source.path === undefined && !isAbsolute(withSlashes(path))) {
      const message = `${key} is '${value}', but outside a file it has nothing to be relative to. Write it in full.`;
      throw new PlaitError('bad-config', message);
    }
    return followPath(this.context.files, parentDirectory(source.path ?? '/'), path);
  }

  private async holds(condition: string, file: string | undefined): Promise<boolean> {
    const { branch } = this.context;
    const [, kind, pattern] = /^(gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):(.*)$/s.exec(condition) ?? [];
    if (kind === undefined) return false;
    if (kind.startsWith('hasconfig')) {
      this.asksForRemotes = true;
      return this.remoteUrls.some(compileGlob(pattern));
    }
    const withContents = pattern.endsWith('/') ? `${pattern}**` : pattern;
    if (kind === 'onbranch') return branch !== undefined && compileGlob(withContents)(branch);
    return this.isGitdir(compileGlob(await this.anchor(withContents, file), { ignoreCase: kind === 'gitdir/i' }));
  }

  private async isGitdir(matches: (path: string) => boolean): Promise<boolean> {
    const { files, gitdir, spellings = [] } = this.context;
    if (gitdir === undefined) return false;
    for (const path of [gitdir, ...spellings])
      if (matches(path) && (await files.realPath(path)) === gitdir) return true;
    return false;
  }

  /** Makes a `gitdir:` pattern absolute. `./` is the directory where `file` really is, if it is a link. */
  private async anchor(given: string, file: string | undefined): Promise<string> {
    const { files, env } = this.context;
    const pattern = given.startsWith('~/') ? given : expand(this.context, 'includeIf.gitdir', given);
    const beside = pattern.startsWith('./') && file && parentDirectory(await files.realPath(file));
    const start = pattern.startsWith('~/') ? homeDirectory(env) : beside;
    if (!start) return isAbsolute(pattern) ? pattern : `**/${pattern}`;
    const realStart = await files.realPath(start);
    return realStart.replace(/[*?[\\]/g, '\\$&').replace(/\/$/, '') + pattern.slice(1);
  }
}

/** The system's settings, the user's, those in `repositorySources` and the environment's, each overriding the last. */
export async function loadConfig(context: ConfigContext, repositorySources: readonly ConfigSource[]): Promise<Config> {
  const environment = { path: undefined, settings: environmentSettings(context.env) };
  const sources = [...(await readUserSources(context)), ...repositorySources, environment];
  const follower = new IncludeFollower(context);
  let settings = await follower.expand(sources);
  if (follower.asksForRemotes) {
    follower.remoteUrls = settings.flatMap(({ key, value }) => (/^remote\..*\.url$/s.test(key) && value) || []);
    settings = await follower.expand(sources);
  }
  return new Config(await resolveOptionalPaths(context, settings), (key, path) => expand(context, key, path));
}
