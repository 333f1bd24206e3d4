// Times a long rebase beside git's, and rebases real topic branches with both to compare the outcomes.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { openRepository, rebase } from 'plait-merge/git';
import { linesOf, numbers } from './generated-repositories.js';
import {
  check,
  duration,
  figure,
  inScratchDirectory,
  plainEnvironment,
  plaitPath,
  printTable,
  seededRandom,
  timeCommands,
} from './harness.js';
import { Importer } from './importer.js';

const RUNS = 5;
const TOPIC_BRANCHES = 200;
const SETTINGS = {
  'user.name': 'Bench',
  'user.email': 'bench@example.com',
  'gc.auto': '0',
  'maintenance.auto': 'false',
};
/** With one date for all commits, the same outcome means the same ids. */
const env = { ...plainEnvironment, GIT_COMMITTER_DATE: '1700000000 +0000' };

const git = (cwd, ...args) => `${execFileSync('git', args, { cwd, env, maxBuffer: 2 ** 31, stdio: 'pipe' })}`.trim();

function configure(cwd) {
  for (const setting of Object.entries(SETTINGS)) git(cwd, 'config', ...setting);
}

/** 5,000 files. Each of 200 commits on `start` edits three; each of 20 on `main` edits ten, some of them the same. */
function generateLongBranch(directory) {
  const random = seededRandom(5);
  const importer = new Importer();
  const files = numbers(5000).map((n) => [`p${n % 10}/m${n % 23}/${n}.js`, linesOf(60, random)]);
  const base = importer.commit('main', [], files);
  function addCommits(branch, commits, filesEach, firstLine) {
    const current = new Map(files);
    numbers(commits).reduce((tip, n) => {
      const changes = numbers(filesEach).map(() => {
        const [path] = files[random(1 + random(files.length))];
        return [
          path,
          current.set(path, current.get(path).with(firstLine + random(25), `// ${branch} ${n}\n`)).get(path),
        ];
      });
      return importer.commit(branch, [tip], changes, `Change ${n}`);
    }, base);
  }
  addCommits('start', 200, 3, 0);
  addCommits('main', 20, 10, 30);
  importer.writeTo(directory);
}

function timeLongRebase(cwd) {
  generateLongBranch(cwd);
  configure(cwd);
  const name = 'rebase: 200 commits, 5,000 files';
  const trees = new Set();
  function before() {
    git(cwd, 'checkout', '--quiet', '--force', '-B', 'topic', 'start');
    // Neither may find the other's objects already written.
    git(cwd, 'reflog', 'expire', '--expire=now', '--all');
    git(cwd, 'prune');
  }
  function verify({ status }) {
    const isWhole = git(cwd, 'rev-list', '--count', 'main..topic') === '200' && !git(cwd, 'status', '--short');
    check(status === 0 && isWhole && trees.add(git(cwd, 'rev-parse', 'topic^{tree}')).size === 1, name);
  }
  const commands = [[process.execPath, plaitPath], ['git']].map((program) => ({
    argv: [...program, 'rebase', 'main'],
    cwd,
    before,
    verify,
  }));
  const [plait, inGit] = timeCommands(commands, RUNS);
  return [name, duration(plait), duration(inGit), figure(plait / inGit)];
}

/** Evenly spread over the merges whose second parent has to move. */
function* topicBranches(cwd, source, count) {
  const merges = git(source, 'rev-list', '--min-parents=2', '--max-parents=2', '--parents', 'HEAD')
    .split('\n')
    .filter(Boolean);
  const stride = Math.max(1, Math.floor(merges.length / count));
  for (const offset of numbers(stride)) {
    for (let at = offset; at < merges.length; at += stride) {
      const [, upstream, branch] = merges[at].split(' ');
      if (spawnSync('git', ['merge-base', '--is-ancestor', upstream, branch], { cwd }).status === 1)
        yield { upstream, branch };
    }
  }
}

/** Where HEAD ends, and at a stop also the commit and the conflicted paths. */
function outcomeInGit(cwd, { upstream, branch }) {
  const { status } = spawnSync('git', ['rebase', upstream, branch], { cwd, env });
  const outcome = { commit: git(cwd, 'rev-parse', 'HEAD') };
  if (status === 0) return outcome;
  const unmerged = git(cwd, 'ls-files', '--unmerged', '-z').match(/(?<=\t)[^\0]+/g);
  const stop = { ...outcome, stop: git(cwd, 'rev-parse', 'REBASE_HEAD'), paths: [...new Set(unmerged)] };
  git(cwd, 'rebase', '--quit');
  git(cwd, 'reset', '--quiet', '--hard');
  return stop;
}

async function outcomeInPlait(dir, topic) {
  const repository = await openRepository({ fs, dir, env });
  const { commit, stop, conflicts } = await rebase(repository, { ...topic, dryRun: true }).finally(() =>
    repository.close(),
  );
  return stop ? { commit, stop: stop.commit, paths: conflicts.map(({ path }) => path) } : { commit };
}

async function compareTopicBranches(source, count, cwd) {
  git(cwd, 'clone', '--quiet', '--shared', '--no-checkout', source, '.');
  configure(cwd);
  // A sparse checkout spares git from writing out each branch. It still reads every `.gitattributes`.
  git(cwd, 'sparse-checkout', 'set', '--no-cone', '.gitattributes');
  git(cwd, 'checkout', '--quiet', '--detach', git(source, 'rev-parse', 'HEAD'));
  const totals = { branches: 0, stops: 0, same: 0 };
  for (const topic of topicBranches(cwd, source, count)) {
    const [plait, inGit] = [await outcomeInPlait(cwd, topic), outcomeInGit(cwd, topic)];
    if (JSON.stringify(plait) === JSON.stringify(inGit)) totals.same++;
    else console.log('Differs:', { ...topic, plait, git: inGit });
    if (inGit.stop) totals.stops++;
    if (++totals.branches === count) break;
  }
  return [source.split(/[\\/]/).slice(-2).join('/'), totals.branches, totals.stops, totals.same];
}

export async function run({ repositories }) {
  if (repositories.length === 0) {
    return printTable(
      'Rebase',
      ['Whole process', 'Plait', 'git', "Times git's"],
      [await inScratchDirectory(timeLongRebase)],
    );
  }
  const count = Math.ceil(TOPIC_BRANCHES / repositories.length);
  const rows = [];
  for (const source of repositories)
    rows.push(await inScratchDirectory((cwd) => compareTopicBranches(source, count, cwd)));
  printTable(
    "Topic branches, each rebased onto its merge's first parent",
    ['Repository', 'Branches', 'Git stops', 'Same as git'],
    rows,
  );
}
