// Compiles the library a module at a time, so that it tree-shakes, and bundles the command, so that it starts fast.
import { execSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { assembleKernel } from './kernel.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

await assembleKernel('src/text/scanner/kernel.wat', 'src/text/scanner/kernel.ts');
rmSync('dist', { recursive: true, force: true });
execSync('npx tsc -p .build', { stdio: 'inherit' });
await build({
  input: { plait: 'cli/main.ts' },
  platform: 'node',
  tsconfig: 'tsconfig.json',
  external: (id) =>
    id.split('/')[0] in dependencies || (/^\.\/commands\//.test(id) && !existsSync(`cli/${id.slice(0, -3)}.ts`)),
  output: { dir: 'dist/cli', chunkFileNames: '[name].js' },
});
chmodSync('dist/cli/plait.js', 0o755);
