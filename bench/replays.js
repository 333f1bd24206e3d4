// Redoes the merges of some histories in git and in each engine, and prints how they compare.
import { join } from 'node:path';
import { recordComparison } from './figures.js';
import { check, duration, figure, git, inScratchDirectory, isolated, median, printTable, timed } from './harness.js';
import { borrowObjects } from './history.js';

const ENGINES_URL = new URL('repository-engines.js', import.meta.url);
/** Git and Plait take turns this many times, and give their medians. */
const ROUNDS = 3;
/** An engine stops by itself at the cap. Being killed is for one that sticks in a single merge. */
const KILL_AFTER_CAPS = 2;

/** The same histories in new, empty repositories, so that no engine finds another's objects already written. */
function scratchCopies(histories, directory, engine, round = 0) {
  return histories.map(({ source, merges }, index) => {
    const gitdir = join(directory, `${engine}-${round}-${index}`);
    borrowObjects(source, gitdir);
    if (engine === 'isomorphicGit') {
      // It cannot borrow objects.
      const tips = merges.map(({ ours, theirs }) => `${ours}\n${theirs}\n`).join('');
      git(gitdir, ['pack-objects', '--quiet', '--revs', 'objects/pack/pack'], tips);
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

/** Gives each merge the files that git's result changed on our side. A deleted one has no id. */
function addChangesInGit({ gitdir, merges }) {
  const ourTrees = git(
    gitdir,
    ['cat-file', '--batch-check=%(objectname)'],
    merges.map(({ ours }) => `${ours}^{tree}\n`).join(''),
  ).split('\n');
  const pairs = merges.map(({ gitTree }, n) => `${ourTrees[n]} ${gitTree}\n`);
  const listings = git(gitdir, ['diff-tree', '--stdin', '-r', '-z'], pairs.join('')).split(
    /(?<=^|[\0\n])\w{40} \w{40}\n/,
  );
  check(listings.length === merges.length + 1, 'git diff-tree');
  merges.forEach((merge, n) => {
    const changes = listings[n + 1].matchAll(/(\w{40}) (\w)\0([^\0]*)\0/g);
    merge.gitChanges = Array.from(changes, ([, id, status, path]) => ({ path, id: status === 'D' ? undefined : id }));
  });
}

/** `histories` is a list of `{ source, merges }`, and `peers` of `[name, engine]`. */
export function compareReplays(title, histories, peers, capSeconds) {
  const count = histories.reduce((sum, { merges }) => sum + merges.length, 0);
  if (count === 0) return console.log(`\nThere is no merge in ${title}.`);
  return inScratchDirectory((directory) => {
    const replay = (engine, cap, round) =>
      isolated(
        ENGINES_URL,
        'replay',
        [engine, scratchCopies(histories, directory, engine, round), cap],
        KILL_AFTER_CAPS * cap,
      );
    const rounds = Array.from({ length: ROUNDS }, (_, round) => {
      const copies = scratchCopies(histories, directory, 'git', round);
      const gitSeconds = copies.reduce((sum, copy) => sum + replayInGit(copy), 0);
      if (round === 0) copies.forEach(addChangesInGit);
      const plait = replay('plait', 600, round);
      check(plait.value?.agreed >= 0.99 * count, plait.failed ?? 'Plait disagrees with git');
      return { gitSeconds, plait };
    });
    const gitSeconds = median(rounds.map((round) => round.gitSeconds));
    const plait = rounds.map((round) => round.plait).sort((a, b) => a.value.seconds - b.value.seconds)[ROUNDS >> 1];
    const results = peers.map(([name, engine]) => [name, replay(engine, capSeconds)]);

    function row([name, { value, peakMiB, capped, failed }]) {
      if (!value) return [name, capped ? `hit the cap of ${capSeconds} s` : failed];
      const outcome = [`${value.agreed} of ${value.merged}`, `${Math.round(peakMiB)} MiB`];
      if (value.merged < count) return [name, `hit the cap of ${capSeconds} s`, '', ...outcome];
      return [name, duration(value.seconds), figure(value.seconds / gitSeconds), ...outcome];
    }
    const work = `${count.toLocaleString('en-US')} merges of commits: ${title}`;
    const headers = ['Engine', 'Time', "Times git's", 'Same as git', 'Peak memory'];
    printTable(work, headers, [
      ['git merge-tree --stdin', duration(gitSeconds), 1],
      ...[['Plait', plait], ...results].map(row),
    ]);
    const finished = results.map(([name, { value }]) => [name, value?.merged === count ? value.seconds : undefined]);
    recordComparison(work, plait.value.seconds, { git: gitSeconds, ...Object.fromEntries(finished) });
  });
}
