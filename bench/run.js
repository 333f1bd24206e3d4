import { execFileSync, spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { saveFigures } from './figures.js';
import { inScratchDirectory } from './harness.js';
import { Inputs } from './inputs.js';

/** Each is a module in this directory that exports `run({ repositories, capSeconds, inputs })`. */
const SECTIONS = [
  'files',
  'scaling',
  'sequences',
  'startup',
  'objects',
  'repositories',
  'long-history',
  'trees',
  'rebase',
  'resolver',
];

const program = new Command('npm run bench --')
  .argument('[repositories...]', 'git repositories whose merges replace the generated ones')
  .addOption(new Option('--only <section>', 'run one section').choices(SECTIONS))
  .option('--json <file>', 'add the figures to this file, for `npm run bench:chart`')
  .option('--inputs <directory>', 'keep generated repositories and lists of merges here, for later runs')
  .option('--cap <seconds>', 'how long a peer may take', Number, 10)
  .parse();
const { only, cap, json, inputs } = program.opts();
const fromUser = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const repositories = program.args.map(fromUser);
for (const path of repositories) {
  if (spawnSync('git', ['-C', path, 'rev-parse', '--git-dir']).status !== 0) {
    program.error(`${path} is not a git repository. Name a clone, or none for generated inputs.`);
  }
}

const gitVersion = `${execFileSync('git', ['--version'])}`.trim();
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus()[0].model}, ${cpus().length} cores, ${memory}; Node ${process.version}; ${gitVersion}`;
console.log(machine);
await inScratchDirectory(async (scratch) => {
  const setup = { repositories, capSeconds: cap, inputs: new Inputs(inputs ? fromUser(inputs) : scratch) };
  for (const section of only ? [only] : SECTIONS) {
    await (await import(`./${section}.js`)).run(setup);
    if (json) saveFigures(fromUser(json), machine);
  }
});
