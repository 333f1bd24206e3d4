import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { bundleCommand } from './command.js';
import { assembleKernel } from './kernel.js';

await assembleKernel('src/text/scanner/kernel.wat', 'src/text/scanner/kernel.ts');
rmSync('dist', { recursive: true, force: true });
// The library is compiled a module at a time, so that it tree-shakes.
execSync('npx tsc -p .build', { stdio: 'inherit' });
await bundleCommand('dist/cli');
