// Bundles the command as CommonJS: Node's loader of ES modules alone would add a quarter to `node -e 0`.
// The library is bundled in from its source, once, and each subcommand loads only the chunks that it uses.
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { inkAsCommonJs } from './ink.js';
import { joinChunks } from './join-chunks.js';

const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = Object.keys({ ...dependencies, ...optionalDependencies });

/** A package that is not among the `dependencies` is bundled, and its licence must travel with it. */
function copyLicences(chunks, dir) {
  const modules = chunks.flatMap(({ moduleIds = [] }) => moduleIds);
  for (const id of modules) {
    const [root, name] = /^.*node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/.exec(id) ?? [];
    if (!root) continue;
    // Yoga ships no licence file. Its sources name the same holder and terms as React's.
    const from = name === 'yoga-layout' ? 'node_modules/react' : root;
    const licence = readdirSync(from).find((file) => /^licen[cs]e/i.test(file));
    copyFileSync(`${from}/${licence}`, `${dir}/LICENSE-${name.replace(/[/\\]/, '-')}`);
  }
}

function commandBuild(input, dir, options) {
  return {
    input,
    platform: 'node',
    tsconfig: 'tsconfig.json',
    preserveEntrySignatures: 'allow-extension',
    external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
    transform: { define: { 'import.meta.resolve': 'require.resolve', 'process.env.NODE_ENV': '"production"' } },
    plugins: [inkAsCommonJs],
    output: {
      dir,
      format: 'cjs',
      strict: true,
      chunkFileNames: '[name].js',
      ...options,
      // Node parses short names and plain ASCII faster. Functions keep their names, for stack traces.
      minify: { compress: true, mangle: { keepNames: { function: true, class: true } }, codegen: { asciiOnly: true } },
    },
  };
}

async function bundle(input, dir, options) {
  const { output } = await build(commandBuild(input, dir, options));
  copyLicences(output, dir);
}

export async function bundleCommand(dir) {
  await bundle({ plait: 'cli/main.ts' }, dir);
  // The launcher above loads this and its chunks itself, through its cache of compiled code.
  const program = { program: 'cli/program.ts' };
  const { output: smallChunks } = await build({ ...commandBuild(program, dir), write: false });
  await bundle(program, dir, { codeSplitting: joinChunks(smallChunks) });
  // Apart, so that the resolver's second thread does not cut the command's chunks into smaller ones.
  await bundle({ 'parser-thread': 'cli/resolver/run/parser-thread.ts' }, dir, {
    chunkFileNames: 'parser-thread-[name].js',
  });
  writeFileSync(`${dir}/package.json`, '{ "type": "commonjs" }\n');
  chmodSync(`${dir}/plait.js`, 0o755);
}
