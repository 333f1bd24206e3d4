import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundleCommand } from './command.js';
import { assembleKernel } from './kernel.js';
import { bundleLibrary } from './library.js';

await assembleKernel('src/text/lines/scanner/kernel.wat', 'src/text/lines/scanner/kernel.ts');
rmSync('dist', { recursive: true, force: true });
// Not `npx tsc`: under `npm install --global .`, npx passes over this project's own packages.
const tsc = fileURLToPath(new URL('bin/tsc', import.meta.resolve('typescript/package.json')));
execFileSync(process.execPath, [tsc, '-p', '.build'], { stdio: 'inherit' });
await bundleLibrary('dist');
await bundleCommand('dist/cli');
