// Bundles the library a layer to a file: Node takes several times as long to import it a module at a time.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

const ENTRIES = ['index', 'git/index', 'git/node/index', 'isomorphic-git/index', 'isomorphic-git/node'];
/** Apart, so that a bundler can drop a layer whole. */
const LAYERS = ['align', 'diff3', 'text', 'resolve'];

export async function bundleLibrary(dir) {
  await build({
    input: Object.fromEntries(ENTRIES.map((entry) => [entry, `src/${entry}.ts`])),
    platform: 'neutral',
    tsconfig: 'tsconfig.json',
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    output: {
      dir,
      chunkFileNames: 'chunks/[name].js',
      minifyInternalExports: false,
      codeSplitting: { groups: LAYERS.map((name) => ({ name, test: new RegExp(`src.${name}.`) })) },
    },
  });
}
