import type { ObjectFormat } from '../../tree/object-format.js';
import type { ObjectId } from '../../tree/object-store.js';
import { badSetting, type Config } from '../config/config.js';
import { followPath } from '../config/paths.js';
import type { Files } from '../fs/files.js';
import { resolvePath } from '../fs/locations.js';
import type { Codec } from '../objects/codec.js';
import { parseGrafts } from '../objects/grafts.js';
import { ObjectDatabase } from '../objects/object-database.js';
import type { ObjectSources } from '../objects/object-sources.js';
import type { Promisors } from '../partial-clone/promisors.js';
import { unquote } from '../quoting.js';
import type { RepositoryParts } from '../repository.js';
import { splitDirectoryList } from './discovery.js';

const ZLIB_DEFAULT_LEVEL = 6;

type Surroundings = Pick<RepositoryParts, 'files' | 'commonDir' | 'dir' | 'env' | 'config' | 'refs'> & {
  readonly format: ObjectFormat;
  readonly promisors: Promisors | undefined;
};

/** The given object directories, followed by those that their `info/alternates` list, and so on. None repeats. */
async function withAlternates(files: Files, given: readonly string[]): Promise<string[]> {
  const directories = new Set<string>();
  for (const directory of given) directories.add(await files.realPath(directory));
  // A Set's loop also visits what is added on the way.
  for (const directory of directories) {
    const lines = (await files.readText(`${directory}/info/alternates`))?.split(/\r?\n/) ?? [];
    for (const line of lines.filter((text) => text !== '' && !text.startsWith('#'))) {
      directories.add(await files.realPath(await followPath(files, directory, unquote(line)?.text ?? line)));
    }
  }
  return [...directories];
}

async function readReplacements({ refs, config, env, format }: Surroundings): Promise<Map<ObjectId, ObjectId>> {
  const replacements = new Map<ObjectId, ObjectId>();
  if (env.GIT_NO_REPLACE_OBJECTS !== undefined || config.boolean('core.useReplaceRefs') === false) return replacements;
  const base = env.GIT_REPLACE_REF_BASE || 'refs/replace/';
  for (const name of await refs.namesIn(base.slice(0, base.lastIndexOf('/')))) {
    const original = name.startsWith(base) ? name.slice(base.length) : '';
    const { id } = await refs.resolve(name);
    if (id && format.isId(original)) replacements.set(original, id);
  }
  return replacements;
}

function compressionLevel(config: Config): number | undefined {
  const key = config.get('core.looseCompression') === undefined ? 'core.compression' : 'core.looseCompression';
  const level = config.integer(key);
  if (level !== undefined && (level < -1 || level > 9)) throw badSetting(key, String(level), 'from -1 to 9');
  return level === -1 ? ZLIB_DEFAULT_LEVEL : level;
}

function commitGraphUse(config: Config): ObjectSources['commitGraph'] {
  if (config.boolean('core.commitGraph') === false) return undefined;
  return (config.integer('commitGraph.generationVersion') ?? 2) < 2 ? 'levels' : 'corrected-dates';
}

/** Relative directories in the environment start from `start`. */
export async function openObjects(surroundings: Surroundings, codec: Codec, start: string): Promise<ObjectDatabase> {
  const { files, commonDir, dir, env, format, promisors } = surroundings;
  const own = env.GIT_OBJECT_DIRECTORY || `${commonDir}/objects`;
  const named = [own, ...splitDirectoryList(env.GIT_ALTERNATE_OBJECT_DIRECTORIES)].map((path) =>
    resolvePath(start, path),
  );
  const graftsPath = resolvePath(dir ?? start, env.GIT_GRAFT_FILE ?? `${commonDir}/info/grafts`);
  return new ObjectDatabase({
    files,
    codec,
    format,
    promisors,
    grafts: parseGrafts((await files.readText(graftsPath)) ?? '', format),
    directories: await withAlternates(files, named),
    shallowPath: resolvePath(start, env.GIT_SHALLOW_FILE ?? `${commonDir}/shallow`),
    compression: compressionLevel(surroundings.config),
    commitGraph: commitGraphUse(surroundings.config),
    replacements: await readReplacements(surroundings),
  });
}
