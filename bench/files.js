import { basename } from 'node:path';
import { storeFiles } from './file-engines.js';
import { generateFiles } from './generated-files.js';
import { check, duration, figure, inScratchDirectory, isolated, printTable } from './harness.js';

const ENGINES_URL = new URL('file-engines.js', import.meta.url);
const HISTORY_URL = new URL('history.js', import.meta.url);
const LISTING_CAP_SECONDS = 3600;
const PEERS = [
  ['Plait, strings', 'plait', 'utf8'],
  ['libgit2, called from C', 'libgit2'],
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
    return [name, duration(value.seconds), figure(value.seconds / plait.value.seconds), sameAsGit(value), memory];
  }
  const megabytes =
    files.reduce((sum, { base, ours, theirs }) => sum + base.length + ours.length + theirs.length, 0) / 1e6;
  printTable(
    `File merges: ${title}, ${files.length} files, ${figure(megabytes)} MB`,
    ['Engine', 'Time', "Times Plait's", `Same as git, of ${gitClean} clean`, 'Peak memory, with input'],
    [
      row('Plait', plait),
      ...PEERS.map(([name, engine, ...args]) => row(name, measure(engine, args, capSeconds))),
      row('git, with object reads and writes', git),
    ],
  );
}

/** Apart, because starting git thousands of times is slow in a process that holds the other histories' files. */
function filesOf(repository) {
  const { value, failed } = isolated(HISTORY_URL, 'listFileMerges', [repository], LISTING_CAP_SECONDS);
  if (!value) throw new Error(`Cannot list the merges of ${repository}: ${failed ?? 'it takes too long'}`);
  return value.map(({ base, ours, theirs }) => ({ base, ours, theirs }));
}

export async function run({ repositories, capSeconds }) {
  const title = repositories.map((path) => basename(path)).join(', ') || 'generated';
  const files = repositories.length ? repositories.flatMap(filesOf) : generateFiles(1000);
  if (files.length === 0) console.log(`\nNo merge in ${title} changed a file on both sides.`);
  else await inScratchDirectory((directory) => compareEngines(title, files, directory, capSeconds));
}
