#!/usr/bin/env node
import { join } from 'node:path';
import { ChunkLoader } from './launch/chunk-loader.js';
import { CodeCache } from './launch/code-cache.js';
import { commandIn } from './launch/command-name.js';

const args = process.argv.slice(2);
const loader = new ChunkLoader(__dirname, require, CodeCache.open(join(__dirname, '..', '.cache'), __filename));
// Each command, with and without conflicts, runs other functions. Help and wrong usage run too few to be worth keeping.
process.once('exit', (status) => {
  const isHelp = args.includes('--help') || args.includes('-h');
  if (status <= 1 && !isHelp) loader.saveCode(`${commandIn(args)}:${status}`);
});
(loader.require('./program.js') as typeof import('./program.js')).runProgram(args).then(() => {
  // Once nothing is left to do. Left to end by itself, Node first takes its heap apart, for up to a tenth of a run.
  process.once('beforeExit', () => process.exit());
});
