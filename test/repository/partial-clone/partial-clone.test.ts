import fs from 'node:fs';
import {
  abortMerge,
  continueMerge,
  mergeBranch,
  openRepository,
  readConflictedFile,
  readConflicts,
} from 'plait-merge/git';
import { expect, onTestFinished, test } from 'vitest';
import { failure } from '../../support/repositories.js';
import { git, runGit, runPlait } from '../../support/run.js';
import * as twins from '../../support/twins.js';
import { clone, countFetches, origin } from './clones.js';

const { CLEAN, CONFLICTING, everythingIn, expectSound, inRepository, plaitMerge, shell, stateOf, text } = twins;

/** Six files, each in a directory of its own and unlike any other. */
const six = (name: string, changes: Record<number, string> | null, word = name): twins.Edits =>
  Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`d${n}/e/${name}${n}`, changes && text(changes, `${word} ${n}`)]));

const BUSY: twins.Scenario = {
  base: { ...six('both', {}), ...six('old', {}), ...six('theirs', {}) },
  ours: { ...six('both', { 1: 'ours' }), ...six('old', { 1: 'ours' }) },
  theirs: {
    ...six('both', { 9: 'theirs' }),
    ...six('old', null),
    ...six('new', { 9: 'theirs' }, 'old'),
    ...six('theirs', { 5: 'theirs' }),
  },
};

// One batch each for renames, contents and the checkout. Missing trees take one more, or two if the top ones are here.
test.each([
  ['blob:none', 3],
  ['tree:0', 4],
  ['tree:1', 4],
])('a clone with the filter %s merges as in git, with %i fetches', async (filter, fetches) => {
  const url = origin(BUSY);
  // Git 2.55 fails this merge in a partial clone, by asking for an object that the remote never had.
  const [reference, dir] = [clone(url, 'blob:limit=1m'), clone(url, filter)];
  const config = fs.readFileSync(`${dir}/.git/config`);
  git(reference, 'merge', 'topic');
  expect(await countFetches(dir, () => plaitMerge(dir))).toBe(fetches);
  expect(stateOf(dir)).toEqual(stateOf(reference));
  expect(fs.readFileSync(`${dir}/.git/config`)).toEqual(config);
  expectSound(dir);
});

test('git finishes a conflict that Plait left in a treeless SHA-256 clone', async () => {
  const url = origin({ ...CONFLICTING, objectFormat: 'sha256' });
  const [reference, dir] = [clone(url, 'tree:0'), clone(url, 'tree:0')];
  runGit(reference, ['merge', 'topic']);
  await plaitMerge(dir);
  expect(stateOf(dir)).toEqual(stateOf(reference));
  for (const twin of [reference, dir]) shell(twin, 'git checkout --theirs both; git commit -qam done');
  expect(stateOf(dir)).toEqual(stateOf(reference));
  expectSound(dir);
});

test('reading conflicts takes one fetch for all their stages, and aborting takes none', async () => {
  const dir = clone(origin({ base: six('a', {}), ours: six('a', { 1: 'ours' }), theirs: six('a', null) }));
  const before = stateOf(dir);
  await plaitMerge(dir);
  await inRepository(dir, async (repository) => {
    const { unmerged } = await readConflicts(repository);
    const readAll = () => Promise.all(unmerged.map((file) => readConflictedFile(repository, file)));
    expect([unmerged.length, await countFetches(dir, readAll)]).toEqual([6, 1]);
    expect(await countFetches(dir, () => abortMerge(repository))).toBe(0);
  });
  expect(stateOf(dir)).toEqual(before);
});

test('the command fast-forwards a blobless clone after a fetch, with one batch', async () => {
  const url = origin(twins.AHEAD);
  const dir = clone(url);
  git(url.slice('file://'.length), 'merge', 'topic');
  git(dir, 'fetch', '-q');
  const fetched = fs.readFileSync(`${dir}/.git/FETCH_HEAD`);
  const merge = () => expect(runPlait(dir, ['merge', 'origin/main']).stdout).toContain('both     | 2 +-');
  expect(await countFetches(dir, merge)).toBe(1);
  expect(fs.readFileSync(`${dir}/.git/FETCH_HEAD`)).toEqual(fetched);
});

test('when fetching is forbidden or fails, the error says why and nothing changes', async () => {
  const dir = clone(origin(CLEAN));
  git(dir, 'remote', 'set-url', 'origin', `file://${dir}/gone`);
  const before = everythingIn(dir);
  const forbidden = runPlait(dir, ['merge', 'topic'], { env: { GIT_NO_LAZY_FETCH: '1' } });
  expect(forbidden.stderr).toMatch(/lacks the object \w+ and 1 more. GIT_NO_LAZY_FETCH forbids/);
  await expect(plaitMerge(dir)).rejects.toMatchObject(failure('missing-object', /'git fetch origin' said: .*gone/));
  expect(everythingIn(dir)).toEqual(before);
});

test('the callback is asked for each promisor remote in turn, for what is still missing', async () => {
  const url = origin(twins.AHEAD);
  const dir = clone(url);
  const remotes =
    '[remote "plain"]\npromisor = false\n[remote "b"]\npartialCloneFilter = tree:0\n[remote "a"]\npromisor';
  fs.appendFileSync(`${dir}/.git/config`, `${remotes}\n[extensions]\npartialClone = origin\n`);
  const asked: unknown[] = [];
  const repository = await openRepository({
    fs,
    dir,
    async onMissingObjects({ ids, remote }) {
      asked.push([remote, ids.length]);
      if (remote === 'b') throw new Error('offline');
      const input = runGit(url.slice('file://'.length), ['cat-file', 'blob', ids[0]]).bytes;
      runGit(dir, ['hash-object', '-w', '--stdin'], { input, env: { GIT_NO_LAZY_FETCH: '1' } });
    },
  });
  onTestFinished(() => repository.close());
  expect((await mergeBranch(repository, { theirs: 'topic' })).outcome).toBe('fast-forward');
  expect(asked.join(' ')).toBe('b,2 a,2 origin,1');
});

test('what lies outside a sparse checkout is fetched neither for the summary nor for the commit', async () => {
  const url = origin({
    base: { top: 'top\n', 'old/moved': text(), 'out/changed': 'before\n' },
    ours: { 'old/added': 'ours\n' },
    theirs: { top: 'changed\n', 'old/moved': null, 'new/moved': text(), 'out/changed': 'after\n' },
  });
  const dir = clone(url, 'blob:none', '--sparse', '--config=index.sparse=true', '--config=merge.directoryRenames=true');
  const summary = /old\/moved => new\/moved \| 0\n out\/changed +\| \?\n top +\| 2 \+-\n.*not counting 1 file/;
  expect(await countFetches(dir, () => expect(runPlait(dir, ['merge', 'topic']).stdout).toMatch(summary))).toBe(1);
  // No parent has this path, so its blob is looked for before a staged merge is committed.
  const added = git(dir, 'rev-parse', 'HEAD:new/added');
  git(dir, 'reset', '-q', '--hard', 'HEAD~');
  await plaitMerge(dir, { commit: false });
  expect(await countFetches(dir, () => inRepository(dir, (repository) => continueMerge(repository)))).toBe(0);
  expect(git(dir, 'rev-parse', 'HEAD:new/added')).toBe(added);
});

test('a staged file that is lost, and that no remote has, is not taken as promised', async () => {
  const dir = clone(origin(CLEAN));
  await plaitMerge(dir, { commit: false });
  git(dir, 'update-index', '--add', '--cacheinfo', `100644,${'1'.repeat(40)},lost`);
  const committing = inRepository(dir, (repository) => continueMerge(repository));
  await expect(committing).rejects.toMatchObject({ code: 'missing-object', paths: ['lost'] });
});

test('a rebase of six commits in a treeless clone fetches for all of them together', async () => {
  const changes = Object.entries(six('a', { 1: 'ours' })).map(([path, file]) => ({
    branch: 'main',
    edits: { [path]: file },
  }));
  const topic = { branch: 'topic', parents: ['main'], edits: six('a', { 9: 'theirs' }) };
  const url = origin({ commits: [{ branch: 'main', edits: six('a', {}) }, topic, ...changes] });
  const [reference, dir] = [clone(url, 'blob:limit=1m'), clone(url, 'tree:0')];
  git(reference, 'rebase', 'topic');
  // The commits' trees, the tree of their base, and the files.
  expect(await countFetches(dir, () => runPlait(dir, ['rebase', 'topic']))).toBe(3);
  expect(git(dir, 'rev-parse', 'HEAD')).toBe(git(reference, 'rev-parse', 'HEAD'));
});
