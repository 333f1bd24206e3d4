import { PlaitError } from '../../errors.js';
import { pathFromBytes } from '../../tree/paths.js';
import { compileGlob } from '../attributes/glob.js';
import type { Files } from '../fs/files.js';
import { isAbsolute, parentDirectory, resolvePath } from '../fs/locations.js';
import type { Environment } from '../host.js';
import { Config, expandHome } from './config.js';
import { parseConfigFile, type Setting } from './config-file.js';
import { environmentSettings } from './environment-settings.js';
import { homeDirectory, readUserFile, systemPath, userPath } from './user-files.js';

const MAX_INCLUDE_DEPTH = 10;

/** Settings as they are written in one place, before includes are followed. */
export interface ConfigSource {
  /** Undefined for the environment. */
  readonly path: string | undefined;
  readonly settings: readonly Setting[];
}

/** What the conditions of `includeIf` ask about. */
export interface ConfigContext {
  readonly files: Files;
  readonly env: Environment;
  readonly gitdir?: string;
  /** Other paths that may lead to `gitdir`, through symbolic links. */
  readonly spellings?: readonly string[];
  readonly branch?: string;
}

export async function readConfigSource(files: Files, path: string): Promise<ConfigSource> {
  return { path, settings: parseConfigFile((await files.readText(path)) ?? '', path) };
}

async function readUserSources({ files, env }: ConfigContext): Promise<ConfigSource[]> {
  const home = homeDirectory(env);
  const global = env.GIT_CONFIG_GLOBAL;
  const globalPaths = global === undefined ? [userPath(env, 'config'), home && `${home}/.gitconfig`] : [global];
  const sources: ConfigSource[] = [];
  for (const path of [systemPath(env, 'config'), ...globalPaths]) {
    const content = await readUserFile(files, path);
    if (path && content) sources.push({ path, settings: parseConfigFile(pathFromBytes(content), path) });
  }
  return sources;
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
    const directory = source.path && parentDirectory(source.path);
    const applies = key === 'include.path' || (condition !== undefined && (await this.holds(condition, directory)));
    if (!applies || !value) return undefined;
    return resolvePath(directory ?? '/', expandHome(value, homeDirectory(this.context.env)));
  }

  private async holds(condition: string, directory: string | undefined): Promise<boolean> {
    const { branch } = this.context;
    const [, kind, pattern] = /^(gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):(.*)$/s.exec(condition) ?? [];
    if (kind === undefined) return false;
    if (kind.startsWith('hasconfig')) {
      this.asksForRemotes = true;
      return this.remoteUrls.some(compileGlob(pattern));
    }
    const withContents = pattern.endsWith('/') ? `${pattern}**` : pattern;
    if (kind === 'onbranch') return branch !== undefined && compileGlob(withContents)(branch);
    return this.isGitdir(compileGlob(await this.anchor(withContents, directory), { ignoreCase: kind === 'gitdir/i' }));
  }

  private async isGitdir(matches: (path: string) => boolean): Promise<boolean> {
    const { files, gitdir, spellings = [] } = this.context;
    if (gitdir === undefined) return false;
    for (const path of [gitdir, ...spellings])
      if (matches(path) && (await files.realPath(path)) === gitdir) return true;
    return false;
  }

  private async anchor(pattern: string, directory: string | undefined): Promise<string> {
    const start = pattern.startsWith('~/') ? homeDirectory(this.context.env) : pattern.startsWith('./') && directory;
    if (!start) return isAbsolute(pattern) ? pattern : `**/${pattern}`;
    const realStart = await this.context.files.realPath(start);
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
  return new Config(settings, homeDirectory(context.env));
}
