import { isObjectId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Files } from '../fs/files.js';
import { resolvePath } from '../fs/locations.js';
import type { Codec } from '../objects/codec.js';
import { ObjectDatabase } from '../objects/object-database.js';
import { unquote } from '../quoting.js';
import type { RepositoryParts } from '../repository.js';
import { splitFolderList } from './discovery.js';

type Surroundings = Pick<RepositoryParts, 'files' | 'commonDir' | 'env' | 'config' | 'refs'>;

/** The given object folders, followed by those that their `info/alternates` lend, and so on. Each comes once. */
async function withAlternates(files: Files, given: readonly string[]): Promise<string[]> {
  const folders = new Set<string>();
  for (const folder of given) folders.add(await files.realPath(folder));
  // A Set's loop also visits what is added on the way.
  for (const folder of folders) {
    const lines = (await files.readText(`${folder}/info/alternates`))?.split(/\r?\n/) ?? [];
    for (const line of lines.filter((text) => text !== '' && !text.startsWith('#'))) {
      folders.add(await files.realPath(resolvePath(folder, unquote(line)?.text ?? line)));
    }
  }
  return [...folders];
}

async function readReplacements({ refs, config, env }: Surroundings): Promise<Map<ObjectId, ObjectId>> {
  const replacements = new Map<ObjectId, ObjectId>();
  if (env.GIT_NO_REPLACE_OBJECTS !== undefined || config.boolean('core.useReplaceRefs') === false) return replacements;
  for (const name of await refs.namesIn('refs/replace')) {
    const original = name.slice('refs/replace/'.length);
    const { id } = await refs.resolve(name);
    if (id && isObjectId(original)) replacements.set(original, id);
  }
  return replacements;
}

/** Relative folders in the environment start from `start`. */
export async function openObjects(surroundings: Surroundings, codec: Codec, start: string): Promise<ObjectDatabase> {
  const { files, commonDir, env } = surroundings;
  const own = env.GIT_OBJECT_DIRECTORY || `${commonDir}/objects`;
  const named = [own, ...splitFolderList(env.GIT_ALTERNATE_OBJECT_DIRECTORIES)].map((path) => resolvePath(start, path));
  return new ObjectDatabase({
    files,
    codec,
    folders: await withAlternates(files, named),
    shallowPath: `${commonDir}/shallow`,
    replacements: await readReplacements(surroundings),
  });
}
