// Bundles the command for a fast start: Node's loader of ES modules alone would add a quarter to `node -e 0`.
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { redirect } from './redirect.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const isDependency = (id) => id.split('/')[0] in dependencies;
const common = { platform: 'node', tsconfig: 'tsconfig.json' };

/** These import Ink or string-width, which are ES modules only. They are built apart, and share the bundled library. */
const ES_ENTRIES = { screen: 'cli/resolver/ui/show.tsx', lcs: 'cli/commands/lcs.ts' };
const ES_FILES = { './ui/show.js': './screen.mjs', './commands/lcs.js': './lcs.mjs' };
const LIBRARY_FILES = { 'plait-merge': './library.js', 'plait-merge/git': './library-git.js' };

/** Commander loads child_process, for a feature that Plait does not use, at a tenth of the start-up time. */
const lazyChildProcess = {
  name: 'lazy-child-process',
  resolveId: (id, importer) => (id === 'node:child_process' && /commander/.test(importer) ? '\0lazy' : null),
  load: (id) => (id === '\0lazy' ? `exports.spawn = (...args) => require('node:child_process').spawn(...args);` : null),
};

export async function bundleCommand(dir) {
  const output = { dir, chunkFileNames: '[name].js', minify: { compress: true, mangle: false } };
  await build({
    ...common,
    input: { plait: 'cli/main.ts', library: 'src/index.ts', 'library-git': 'src/git/node/index.ts' },
    external: isDependency,
    plugins: [redirect(ES_FILES), lazyChildProcess],
    output: { ...output, format: 'cjs', strict: true },
  });
  await build({
    ...common,
    input: ES_ENTRIES,
    external: isDependency,
    plugins: [redirect(LIBRARY_FILES)],
    output: { ...output, entryFileNames: '[name].mjs', chunkFileNames: '[name].mjs' },
  });
  writeFileSync(`${dir}/package.json`, '{ "type": "commonjs" }\n');
  copyFileSync('node_modules/commander/LICENSE', `${dir}/LICENSE-commander`);
  chmodSync(`${dir}/plait.js`, 0o755);
}
