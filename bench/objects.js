// Plait's own packs, refs and loose objects beside isomorphic-git's, which is why it has its own.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { generateHistory } from './generated-repositories.js';
import { check, duration, inScratchDirectory, isolated, median, printTable } from './harness.js';
import { INTERNALS_URL, looseBlobs } from './object-engines.js';

const ENGINES_URL = new URL('object-engines.js', import.meta.url);
const RUNS = 3;
const OBJECT_COUNT = 2000;
const REF_COUNT = 100_000;
const MIB = 2 ** 20;

const git = (directory, args, input) =>
  `${execFileSync('git', ['-C', directory, ...args], { input, maxBuffer: 2 ** 31 })}`.trimEnd();

function emptyRepository(gitdir) {
  rmSync(gitdir, { recursive: true, force: true });
  mkdirSync(gitdir);
  git(gitdir, ['init', '--quiet', '--bare']);
  return gitdir;
}

/** Each run is a new process. `before` runs untimed ahead of it, and `expected` is what it must answer. */
function row(name, { task, gitdir, input, expected, before, plait = 'plait' }, capSeconds) {
  const cells = ['isomorphicGit', plait].map((engine) => {
    const runs = [];
    while (runs.length < RUNS) {
      before?.();
      const outcome = isolated(ENGINES_URL, 'measure', [engine, task, gitdir, input], capSeconds);
      check(outcome.value || engine !== plait, `${name}: ${outcome.failed ?? 'Plait hit the cap'}`);
      if (!outcome.value) return outcome.capped ? `hit the cap of ${capSeconds} s` : outcome.failed;
      check(`${outcome.value.answers}` === `${expected}`, `${name}, by ${engine}`);
      runs.push(outcome);
    }
    const memory = Math.round(median(runs.map(({ peakMiB }) => peakMiB)));
    return `${duration(median(runs.map(({ value }) => value.seconds)))}, ${memory} MiB`;
  });
  return [name, ...cells];
}

function looseRows(directory, capSeconds) {
  const gitdir = emptyRepository(join(directory, 'loose'));
  const blobs = looseBlobs(OBJECT_COUNT);
  const paths = blobs.map((_, index) => join(directory, `blob-${index}`));
  for (const [index, path] of paths.entries()) writeFileSync(path, blobs[index]);
  const ids = git(gitdir, ['hash-object', '-w', '--stdin-paths'], paths.join('\n')).split('\n');
  const target = join(directory, 'written');
  const writing = { task: 'write', gitdir: target, input: OBJECT_COUNT, expected: ids };
  const reading = { task: 'read', gitdir, input: ids, expected: blobs.map(({ length }) => length) };
  return [
    row('Writing 2,000 loose objects of 8 KiB', { ...writing, before: () => emptyRepository(target) }, capSeconds),
    row('Reading them', reading, capSeconds),
  ];
}

function refsRow(directory, capSeconds) {
  const gitdir = emptyRepository(join(directory, 'refs'));
  const id = git(gitdir, ['hash-object', '-w', '--stdin'], 'anything');
  const names = Array.from({ length: REF_COUNT }, (_, n) => `refs/tags/v${n}`).sort();
  writeFileSync(join(gitdir, 'packed-refs'), names.map((name) => `${id} ${name}\n`).join(''));
  const input = names.filter((_, index) => index % (REF_COUNT / 10) === 0);
  const resolving = { task: 'resolve', gitdir, input, expected: input.map(() => id) };
  return row('Resolving 10 of 100,000 packed refs', resolving, capSeconds);
}

/** Reading up to `count` objects, spread evenly over a repository's packs. */
function packedReading(repository, count) {
  const gitdir = git(repository, ['rev-parse', '--absolute-git-dir']);
  const all = git(gitdir, ['cat-file', '--batch-all-objects', '--batch-check']).split('\n');
  const stride = Math.max(1, Math.floor(all.length / count));
  const chosen = all.filter((_, index) => index % stride === 0).slice(0, count);
  const fields = chosen.map((line) => line.split(' '));
  return { task: 'read', gitdir, input: fields.map(([id]) => id), expected: fields.map(([, , size]) => size) };
}

function packsOf({ gitdir }, name) {
  const directory = join(gitdir, 'objects/pack');
  const packs = readdirSync(directory).filter((file) => file.endsWith('.pack'));
  const bytes = packs.reduce((sum, file) => sum + statSync(join(directory, file)).size, 0);
  return `${name}, ${Math.round(bytes / MIB)} MiB of packs`;
}

function firstObjectRow(repository, name, capSeconds) {
  const reading = packedReading(repository, 1);
  return row(`Reading one object from ${packsOf(reading, name)}`, reading, capSeconds);
}

function manyObjectsRows(repository, name, capSeconds) {
  const reading = packedReading(repository, OBJECT_COUNT);
  const title = `Reading ${reading.input.length.toLocaleString('en-US')} objects from ${packsOf(reading, name)}`;
  return [
    row(title, reading, capSeconds),
    row('The same, with Plait as in a browser', { ...reading, plait: 'portablePlait' }, capSeconds),
  ];
}

/** 256 MiB that do not compress. */
function generateLargePack(gitdir) {
  const blobs = Array.from({ length: 1024 }, () => [Buffer.from(`blob\ndata ${MIB / 4}\n`), randomBytes(MIB / 4)]);
  const settings = ['-c', 'pack.compression=0'];
  git(emptyRepository(gitdir), [...settings, 'fast-import', '--quiet', '--depth=0'], Buffer.concat(blobs.flat()));
}

function packRows(inputs, repositories, capSeconds) {
  if (repositories.length > 0) {
    return repositories.flatMap((repository) => [
      firstObjectRow(repository, basename(repository), capSeconds),
      ...manyObjectsRows(repository, basename(repository), capSeconds),
    ]);
  }
  const [large, history] = [inputs.made('large-pack', generateLargePack), inputs.made('generated', generateHistory)];
  return [
    firstObjectRow(large, 'random files', capSeconds),
    ...manyObjectsRows(history, 'a generated history', capSeconds),
  ];
}

function bundleInternals() {
  return build({
    input: fileURLToPath(new URL('internals.ts', import.meta.url)),
    platform: 'node',
    // As in the built package, dependencies are left for Node to load.
    external: (id) => !/^[.#]/.test(id) && !isAbsolute(id),
    output: { file: fileURLToPath(INTERNALS_URL), codeSplitting: false },
  });
}

export async function run({ repositories, capSeconds, inputs }) {
  await bundleInternals();
  const rows = await inScratchDirectory((directory) => [
    row('Importing it', { task: 'import', expected: [] }, capSeconds),
    ...looseRows(directory, capSeconds),
    ...packRows(inputs, repositories, capSeconds),
    refsRow(directory, capSeconds),
  ]);
  printTable('Objects and refs: CPU time and peak memory', ['Work', 'isomorphic-git', 'Plait'], rows);
}
