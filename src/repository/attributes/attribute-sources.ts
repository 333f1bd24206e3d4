import { PlaitError } from '../../errors.js';
import { concatBytes } from '../../text/bytes.js';
import { isRegularFile } from '../../tree/entry.js';
import { readContent } from '../../tree/read-object.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import { followPath } from '../config/paths.js';
import { readUserFile, systemPaths, userPath } from '../config/user-files.js';
import { joinPath } from '../fs/locations.js';
import type { Machine } from '../host.js';
import type { RepositoryParts } from '../repository.js';
import { type AttributeFileReader, Attributes } from './attributes.js';

const NEWLINE = Uint8Array.of(0x0a);

type Surroundings = Pick<
  RepositoryParts,
  'files' | 'config' | 'env' | 'commonDir' | 'dir' | 'objects' | 'revisions'
> & { readonly machine: Machine | undefined };

export function workTreeReader({ files, dir }: Pick<RepositoryParts, 'files' | 'dir'>): AttributeFileReader {
  return async (path) => {
    if (dir === undefined) return undefined;
    // Like git, follow no link: it could lead out of the work tree.
    const location = joinPath(dir, path);
    return (await files.lstat(location))?.kind === 'file' ? files.read(location) : undefined;
  };
}

/** The tree that GIT_ATTR_SOURCE or `attr.tree` names. Like git, passes over an `attr.tree` that names none. */
async function namedTree({ env, config, objects, revisions }: Surroundings): Promise<TreeLookup | undefined> {
  const name = env.GIT_ATTR_SOURCE ?? config.get('attr.tree');
  if (name === undefined) return undefined;
  try {
    return new TreeLookup(objects, (await revisions.tree(name)).id);
  } catch (cause) {
    if (!(cause instanceof PlaitError) || cause.code !== 'unknown-revision') throw cause;
    if (env.GIT_ATTR_SOURCE === undefined) return undefined;
    throw new PlaitError('bad-config', `GIT_ATTR_SOURCE is '${name}', which names no tree. Correct or unset it.`, {
      cause,
    });
  }
}

function preferringNamedTree(surroundings: Surroundings, otherwise: AttributeFileReader): AttributeFileReader {
  let opened: Promise<TreeLookup | undefined> | undefined;
  return async (path) => {
    opened ??= namedTree(surroundings);
    const tree = await opened;
    if (!tree) return otherwise(path);
    const entry = await tree.at(path);
    return entry && isRegularFile(entry.mode) ? readContent(surroundings.objects, 'blob', entry.id) : undefined;
  };
}

async function readSystemAttributes({ files, env, machine }: Surroundings): Promise<Uint8Array> {
  const contents = await Promise.all(systemPaths(env, machine, 'attributes').map((path) => readUserFile(files, path)));
  return concatBytes(contents.flatMap((content) => (content ? [content, NEWLINE] : [])));
}

/** The `.gitattributes` files come from the tree that the settings name, else from `read`, else from the work tree. */
export function openAttributes(surroundings: Surroundings, read = workTreeReader(surroundings)): Attributes {
  const { files, config, env, commonDir, dir } = surroundings;
  const userFile = config.path('core.attributesFile') ?? userPath(env, 'attributes');
  return new Attributes({
    readFromTree: preferringNamedTree(surroundings, read),
    ignoreCase: config.boolean('core.ignoreCase') ?? false,
    readOthers: async () => ({
      system: await readSystemAttributes(surroundings),
      user: await readUserFile(files, userFile && (await followPath(files, dir ?? commonDir, userFile))),
      info: await readUserFile(files, `${commonDir}/info/attributes`),
    }),
  });
}
