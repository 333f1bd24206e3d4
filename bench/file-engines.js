// Each engine merges every file, and returns its seconds and the blob id of each clean result.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { median, timed } from './harness.js';
import { loadPeer } from './peers/load.js';

const VERSIONS = ['base', 'ours', 'theirs'];
const ROUNDS = 5;
/** Slower engines get one round. */
const SECONDS_FOR_ROUNDS = 3;

const blobId = (bytes) => createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
const decoded = (files, encoding) =>
  files.map((file) => Object.fromEntries(VERSIONS.map((version) => [version, file[version].toString(encoding)])));

/** `mergeOne` returns a clean result, or undefined. Results are kept only in a last, untimed round. */
function inRounds(inputs, mergeOne, encoding) {
  const idsOfAll = () => inputs.map(mergeOne).map((content) => content && blobId(Buffer.from(content, encoding)));
  const times = [];
  while (times.length < ROUNDS && (times[0] ?? 0) < SECONDS_FOR_ROUNDS) {
    times.push(timed(() => inputs.reduce((clean, input) => clean + (mergeOne(input) ? 1 : 0), 0)).seconds);
  }
  return { seconds: median(times), firstSeconds: times[0], ids: idsOfAll() };
}

async function plait({ files }, encoding) {
  const { merge } = await import('plait-merge');
  const mergeOne = (versions) => {
    const { clean, content } = merge(versions);
    return clean ? content : undefined;
  };
  return inRounds(encoding ? decoded(files, encoding) : files, mergeOne, encoding);
}

function overLines(files, mergeLines) {
  const { value, seconds } = timed(() =>
    decoded(files, 'latin1').map((texts) => {
      const [base, ours, theirs] = VERSIONS.map((version) => texts[version].split(/(?<=\n)/));
      const blocks = mergeLines(ours, base, theirs);
      return blocks.every((block) => block.ok) ? blocks.flatMap((block) => block.ok).join('') : undefined;
    }),
  );
  return { seconds, ids: value.map((text) => text && blobId(Buffer.from(text, 'latin1'))) };
}

async function diff3({ files }) {
  return overLines(files, (await loadPeer('diff3')).default);
}

async function nodeDiff3({ files }) {
  return overLines(files, (await loadPeer('node-diff3')).diff3Merge);
}

function libgit2({ files, directory }) {
  const program = join(directory, 'libgit2-files');
  const source = fileURLToPath(new URL('libgit2-files.c', import.meta.url));
  if (spawnSync('cc', ['-O2', source, '-o', program, '-lgit2']).status !== 0) {
    throw new Error("needs a C compiler and libgit2's headers");
  }
  const framed = (bytes) => [new Uint8Array(Uint32Array.of(bytes.length).buffer), bytes];
  const input = Buffer.concat(files.flatMap((file) => VERSIONS.flatMap((version) => framed(file[version]))));
  let output;
  const times = Array.from({ length: ROUNDS }, () => {
    output = execFileSync(program, { input, maxBuffer: 2 ** 31 });
    return output.readDoubleLE(output.length - 8);
  });
  let at = 0;
  const ids = files.map(() => {
    const start = at + 4;
    at = start + output.readUInt32LE(at);
    return at > start ? blobId(output.subarray(start, at)) : undefined;
  });
  return { seconds: median(times), firstSeconds: times[0], ids, isElsewhere: true };
}

/** Saves the files for the engines: as they are, and as the branches of a bare repository, named by number. */
export function storeFiles(files, directory) {
  writeFileSync(join(directory, 'files'), serialize(files));
  execFileSync('git', ['init', '--quiet', '--bare', directory]);
  const commit = (version) => [
    `commit refs/heads/${version}\ncommitter Bench <bench@example.com> 0 +0000\ndata 0\n`,
    version === 'base' ? '' : 'from refs/heads/base\n',
    ...files.flatMap((file, n) => [`M 100644 inline ${n}\ndata ${file[version].length}\n`, file[version]]),
  ];
  const input = Buffer.concat(VERSIONS.flatMap(commit).map((part) => Buffer.from(part)));
  execFileSync('git', ['-C', directory, 'fast-import', '--quiet', '--depth=0'], { input });
}

async function esGit({ files, directory }) {
  const repository = await (await loadPeer('es-git')).openRepository(directory);
  const [ours, theirs] = ['ours', 'theirs'].map((name) => repository.getCommit(repository.revparseSingle(name)));
  const { value: index, seconds } = timed(() => repository.mergeCommits(ours, theirs));
  return { seconds, ids: files.map((_, n) => index.getByPath(`${n}`)?.id) };
}

function git({ files, directory }) {
  const run = (...args) =>
    `${spawnSync('git', ['-C', directory, ...args], { maxBuffer: 2 ** 30 }).stdout}`.trim().split('\n');
  const { value, seconds } = timed(() =>
    run('merge-tree', '--write-tree', '--name-only', '--no-messages', 'ours', 'theirs'),
  );
  const [tree, ...conflicts] = value;
  const ids = files.map(() => undefined);
  for (const line of run('ls-tree', '--format=%(path) %(objectname)', tree)) {
    const [path, id] = line.split(' ');
    if (!conflicts.includes(path)) ids[Number(path)] = id;
  }
  return { seconds, ids, isElsewhere: true };
}

export async function runEngine(name, directory, ...args) {
  const engines = { plait, diff3, nodeDiff3, libgit2, esGit, git };
  return engines[name]({ files: deserialize(readFileSync(join(directory, 'files'))), directory }, ...args);
}
