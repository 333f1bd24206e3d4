// Installs and builds when needed, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesUnder = (directory) => readdirSync(directory, { recursive: true }).map((name) => join(directory, name));
const isStale = (output, inputs) => inputs.some((input) => modifiedAt(input) > modifiedAt(output));
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (isStale('node_modules/.package-lock.json', ['package-lock.json'])) run('npm ci --include=dev --ignore-scripts');
if (isStale('dist/cli/plait.js', ['package.json', ...['src', 'cli', '.build'].flatMap(filesUnder)])) {
  run('node .build/build.js');
}
