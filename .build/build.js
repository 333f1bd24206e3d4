import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { bundleCommand } from './command.js';
import { assembleKernel } from './kernel.js';
import { bundleLibrary } from './library.js';

await assembleKernel('src/text/lines/scanner/kernel.wat', 'src/text/lines/scanner/kernel.ts');
rmSync('dist', { recursive: true, force: true });
execSync('npx tsc -p .build', { stdio: 'inherit' });
await bundleLibrary('dist');
await bundleCommand('dist/cli');
