// Bundles the library a layer to a file: Node takes several times as long to import it a module at a time.
import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

/** Apart, so that a bundler can drop a layer whole. */
const LAYERS = ['align', 'diff3', 'text', 'resolve'];

/** Each `./dist/NAME.js` in the `exports` and `imports` of package.json is built from `src/NAME.ts`. */
function entries() {
  const { exports, imports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const names = JSON.stringify([exports, imports]).match(/(?<="\.\/dist\/)[^"]+(?=\.js")/g);
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}

export async function bundleLibrary(dir) {
  await build({
    input: entries(),
    platform: 'neutral',
    tsconfig: 'tsconfig.json',
    // Dependencies, Node's modules and `#kernel` are left for Node or the user's bundler to resolve.
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    output: {
      dir,
      chunkFileNames: 'chunks/[name].js',
      minifyInternalExports: false,
      codeSplitting: { groups: LAYERS.map((name) => ({ name, test: new RegExp(`src.${name}.(?!.*kernel)`) })) },
    },
  });
}
