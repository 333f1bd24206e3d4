import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { generateDirectoryRename, generateHistory, generateLargeTree } from './generated-repositories.js';
import {
  check,
  duration,
  figure,
  inScratchDirectory,
  isolated,
  plaitPath,
  printTable,
  timeCommands,
  timed,
} from './harness.js';
import { borrowObjects, listMerges } from './history.js';

const ENGINES_URL = new URL('repository-engines.js', import.meta.url);
const RUNS = 11;
/** An engine stops by itself at the cap. Being killed is for one that sticks in a single merge. */
const KILL_AFTER_CAPS = 4;

const git = (directory, args, input) =>
  `${execFileSync('git', ['-C', directory, ...args], { input, maxBuffer: 2 ** 31 })}`;

/** The same histories in new, empty repositories, so that no engine finds another's objects already written. */
function scratchCopies(histories, directory, engine) {
  return histories.map(({ source, merges }, index) => {
    const gitdir = join(directory, `${engine}-${index}`);
    borrowObjects(source, gitdir);
    if (engine === 'isomorphicGit') {
      // It cannot borrow objects.
      git(
        gitdir,
        ['pack-objects', '--quiet', '--revs', 'objects/pack/pack'],
        merges.map(({ commit }) => `${commit}\n`).join(''),
      );
    }
    return { gitdir, merges };
  });
}

function replayInGit({ gitdir, merges }) {
  const input = merges.map(({ ours, theirs }) => `${ours} ${theirs}\n`).join('');
  const { value, seconds } = timed(() => git(gitdir, ['merge-tree', '--stdin'], input));
  check(
    merges.every(({ gitTree }) => value.includes(gitTree)),
    'git merge-tree',
  );
  return seconds;
}

/** The files that git's merge changed on our side. A deleted one has no id. */
function changesInGit(gitdir, { ours, gitTree }) {
  const listing = git(gitdir, ['diff-tree', '-r', '-z', ours, gitTree]);
  return Array.from(listing.matchAll(/(\w{40}) (\w)\0([^\0]*)\0/g), ([, id, status, path]) => ({
    path,
    id: status === 'D' ? undefined : id,
  }));
}

function compareReplays(title, sources, directory, capSeconds) {
  const histories = sources.map((source) => ({ source, merges: listMerges(source) }));
  const count = histories.reduce((sum, { merges }) => sum + merges.length, 0);
  if (count === 0) return console.log(`\nThere is no merge in ${title}.`);
  let gitSeconds = 0;
  for (const copy of scratchCopies(histories, directory, 'git')) {
    gitSeconds += replayInGit(copy);
    for (const merge of copy.merges) merge.gitChanges = changesInGit(copy.gitdir, merge);
  }

  function row(name, engine, cap) {
    const args = [engine, scratchCopies(histories, directory, engine), cap];
    const { value, peakMiB, capped, failed } = isolated(ENGINES_URL, 'replay', args, KILL_AFTER_CAPS * cap);
    if (engine === 'plait') check(value?.agreed >= 0.99 * count, failed ?? 'Plait disagrees with git');
    if (!value) return [name, capped ? `hit the cap of ${cap} s` : failed];
    const outcome = [`${value.agreed} of ${value.merged}`, `${Math.round(peakMiB)} MiB`];
    if (value.merged < count) return [name, `hit the cap of ${cap} s`, '', ...outcome];
    return [name, duration(value.seconds), figure(value.seconds / gitSeconds), ...outcome];
  }
  printTable(
    `Merges of commits: ${title}, ${count} merges`,
    ['Engine', 'Time', "Times git's", 'Same as git', 'Peak memory'],
    [
      ['git merge-tree --stdin', duration(gitSeconds), 1],
      row('Plait', 'plait', 600),
      row('es-git, writing no trees', 'esGit', capSeconds),
      row('isomorphic-git', 'isomorphicGit', capSeconds),
    ],
  );
}

/** `command` is as for `timeCommands`, and `args` suit both programs. */
function besideGit(name, args, command) {
  const programs = [[process.execPath, plaitPath], ['git']];
  const commands = programs.map((program) => ({ ...command, argv: [...program, ...args] }));
  const [plait, inGit, node] = timeCommands([...commands, { argv: [process.execPath, '-e', '0'] }], RUNS);
  return [name, ...[plait, inGit, node].map(duration), figure(plait / inGit), figure((plait - node) / inGit)];
}

function timeDirectoryRename(cwd) {
  generateDirectoryRename(cwd);
  const scenarios = {
    edited: 'merge-tree: 5,000 files renamed against edited',
    extended: 'The same, with a file added to the old directory',
  };
  return Object.entries(scenarios).map(([branch, name]) => {
    const outputs = new Set();
    // The tree and the conflicted entries must be git's. The messages after the empty line are in Plait's own words.
    const verify = ({ stdout }) =>
      check(stdout.length > 0 && outputs.add(`${stdout}`.split('\n\n')[0]).size === 1, name);
    return besideGit(name, ['merge-tree', 'renamed', branch], { cwd, verify });
  });
}

function timeLargeWorkTree(cwd) {
  generateLargeTree(cwd);
  const settings = {
    'user.name': 'Bench',
    'user.email': 'bench@example.com',
    'commit.gpgSign': 'false',
    'gc.auto': '0',
  };
  for (const setting of Object.entries(settings)) git(cwd, ['config', ...setting]);
  const tree = git(cwd, ['merge-tree', 'start', 'topic']);
  const name = 'merge: 10 files of 50,000';
  function verify({ status }) {
    check(status === 0 && git(cwd, ['rev-parse', 'HEAD^{tree}']) === tree && !git(cwd, ['status', '--short']), name);
  }
  const before = () => git(cwd, ['reset', '--quiet', '--hard', 'start']);
  return besideGit(name, ['merge', '--no-edit', 'topic'], { cwd, before, verify });
}

export async function run({ repositories, capSeconds }) {
  await inScratchDirectory((directory) => {
    const generated = join(directory, 'generated');
    if (repositories.length === 0) generateHistory(generated);
    const sources = repositories.length > 0 ? repositories : [generated];
    compareReplays(sources.map((source) => basename(source)).join(', '), sources, directory, capSeconds);
  });
  printTable(
    'Large trees',
    ['Whole process', 'Plait', 'git', 'node -e 0', "Times git's", "Times git's, less node -e 0"],
    [...(await inScratchDirectory(timeDirectoryRename)), await inScratchDirectory(timeLargeWorkTree)],
  );
}
