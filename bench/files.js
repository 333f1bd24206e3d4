import { basename } from 'node:path';
import { recordComparison } from './figures.js';
import { storeFiles } from './file-engines.js';
import { generateFiles } from './generated-files.js';
import { check, duration, figure, inScratchDirectory, isolated, printTable } from './harness.js';

const ENGINES_URL = new URL('file-engines.js', import.meta.url);
const HISTORY_URL = new URL('history.js', import.meta.url);
const LISTING_CAP_SECONDS = 3600;
const LIBGIT2 = 'libgit2, called from C';
const PEERS = [
  ['Plait, strings', 'plait', 'utf8'],
  [LIBGIT2, 'libgit2'],
  ['es-git, with object reads and writes', 'esGit'],
  ['diff3', 'diff3'],
  ['node-diff3', 'nodeDiff3'],
];

function compareEngines(title, files, directory, capSeconds) {
  storeFiles(files, directory);
  const measure = (engine, args, cap) => isolated(ENGINES_URL, 'runEngine', [engine, directory, ...args], cap);
  const [git, plait] = [measure('git', []), measure('plait', [])];
  check(git.value && plait.value, git.failed ?? plait.failed);
  const gitClean = git.value.ids.filter(Boolean).length;
  const sameAsGit = ({ ids }) => ids.filter((id, n) => id && id === git.value.ids[n]).length;
  check(sameAsGit(plait.value) >= 0.99 * gitClean, 'Plait disagrees with git');

  function row(name, { value, peakMiB, capped, failed }) {
    if (capped) return [name, `hit the cap of ${capSeconds} s`];
    if (failed) return [name, failed];
    const memory = value.isElsewhere ? '' : `${Math.round(peakMiB)} MiB`;
    const first = duration(value.firstSeconds ?? value.seconds);
    return [
      name,
      duration(value.seconds),
      first,
      figure(value.seconds / plait.value.seconds),
      sameAsGit(value),
      memory,
    ];
  }
  const megabytes =
    files.reduce((sum, { base, ours, theirs }) => sum + base.length + ours.length + theirs.length, 0) / 1e6;
  const work = `${files.length.toLocaleString('en-US')} file merges, ${figure(megabytes)} MB: ${title}`;
  // Libgit2 is the measure of the others, and runs five rounds, so it is never stopped.
  const capFor = (engine) => (engine === 'libgit2' ? undefined : capSeconds);
  const peers = new Map(PEERS.map(([name, engine, ...args]) => [name, measure(engine, args, capFor(engine))]));
  printTable(
    work,
    ['Engine', 'Time', 'First round', "Times Plait's", `Same as git, of ${gitClean} clean`, 'Peak memory, with input'],
    [['Plait', plait], ...peers, ['git, with object reads and writes', git]].map((result) => row(...result)),
  );
  const charted = [LIBGIT2, 'diff3'].map((name) => [name, peers.get(name).value?.seconds]);
  recordComparison(work, plait.value.seconds, Object.fromEntries(charted));
}

/** Apart, because starting git thousands of times is slow in a process that holds the other histories' files. */
function filesOf(repository) {
  const { value, failed } = isolated(HISTORY_URL, 'listFileMerges', [repository], LISTING_CAP_SECONDS);
  if (!value) throw new Error(`Cannot list the merges of ${repository}: ${failed ?? 'it takes too long'}`);
  return value.map(({ base, ours, theirs }) => ({ base, ours, theirs }));
}

export async function run({ repositories, capSeconds, inputs }) {
  const title = repositories.map((path) => basename(path)).join(', ') || 'generated';
  const files = repositories.length
    ? repositories.flatMap((path) => inputs.listed('files', path, filesOf))
    : generateFiles(1000);
  if (files.length === 0) console.log(`\nNo merge in ${title} changed a file on both sides.`);
  else await inScratchDirectory((directory) => compareEngines(title, files, directory, capSeconds));
}
