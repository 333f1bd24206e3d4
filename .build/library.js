// Bundles the library a layer to a file: Node takes several times as long to import it a module at a time.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { redirect } from './redirect.js';

const ENTRIES = ['index', 'git/index', 'git/node/index', 'isomorphic-git/index', 'isomorphic-git/node'];
/** What package.json's `#kernel` chooses between. */
const KERNELS = ['text/lines/scanner/load-kernel', 'text/lines/scanner/no-kernel'];
/** Apart, so that a bundler can drop a layer whole. */
const LAYERS = ['align', 'diff3', 'text', 'resolve'];

export async function bundleLibrary(dir) {
  await build({
    input: Object.fromEntries([...ENTRIES, ...KERNELS].map((entry) => [entry, `src/${entry}.ts`])),
    platform: 'neutral',
    tsconfig: 'tsconfig.json',
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    plugins: [redirect({ './load-kernel.js': '#kernel' })],
    output: {
      dir,
      chunkFileNames: 'chunks/[name].js',
      minifyInternalExports: false,
      codeSplitting: { groups: LAYERS.map((name) => ({ name, test: new RegExp(`src.${name}.(?!.*kernel)`) })) },
    },
  });
}
