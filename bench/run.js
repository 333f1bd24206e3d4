import { execFileSync, spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { Command, Option } from 'commander';

/** Each is a module in this directory that exports `run({ repositories, capSeconds })`. */
const SECTIONS = ['files', 'scaling', 'sequences', 'startup', 'objects', 'repositories', 'rebase', 'resolver'];

const program = new Command('npm run bench --')
  .argument('[repositories...]', 'git repositories whose merges replace the generated ones')
  .addOption(new Option('--only <section>', 'run one section').choices(SECTIONS))
  .option('--cap <seconds>', 'how long a peer may take', Number, 30)
  .parse();
const { only, cap } = program.opts();
const repositories = program.args.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
for (const path of repositories) {
  if (spawnSync('git', ['-C', path, 'rev-parse', '--git-dir']).status !== 0) {
    program.error(`${path} is not a git repository. Name a clone, or none for generated inputs.`);
  }
}

const gitVersion = `${execFileSync('git', ['--version'])}`.trim();
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${memory}; Node ${process.version}; ${gitVersion}`);
for (const section of only ? [only] : SECTIONS) {
  const { run } = await import(`./${section}.js`);
  await run({ repositories, capSeconds: cap });
}
