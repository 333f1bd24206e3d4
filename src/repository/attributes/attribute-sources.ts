import type { Config } from '../config/config.js';
import { readUserFile, systemPath, userPath } from '../config/user-files.js';
import type { Files } from '../fs/files.js';
import { joinPath, resolvePath } from '../fs/locations.js';
import type { Environment } from '../host.js';
import { type AttributeFileReader, Attributes } from './attributes.js';

interface Surroundings {
  readonly files: Files;
  readonly config: Config;
  readonly env: Environment;
  readonly commonDir: string;
  readonly dir: string | undefined;
}

function workTreeReader({ files, dir }: Surroundings): AttributeFileReader {
  return async (path) => {
    if (dir === undefined) return undefined;
    // Like git, follow no link: it could lead out of the work tree.
    const location = joinPath(dir, path);
    return (await files.lstat(location))?.kind === 'file' ? files.read(location) : undefined;
  };
}

/** By default the `.gitattributes` files come from the work tree, if there is one. */
export function openAttributes(surroundings: Surroundings, readFromTree = workTreeReader(surroundings)): Attributes {
  const { files, config, env, commonDir, dir } = surroundings;
  const userFile = config.path('core.attributesFile') ?? userPath(env, 'attributes');
  return new Attributes({
    readFromTree,
    ignoreCase: config.boolean('core.ignoreCase') ?? false,
    readOthers: async () => ({
      system: await readUserFile(files, systemPath(env, 'attributes')),
      user: await readUserFile(files, userFile && resolvePath(dir ?? commonDir, userFile)),
      info: await readUserFile(files, `${commonDir}/info/attributes`),
    }),
  });
}
