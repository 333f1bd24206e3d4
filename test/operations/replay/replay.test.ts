import fs from 'node:fs';
import { join } from 'node:path';
import {
  abortReplay,
  cherryPick,
  continueReplay,
  type RebaseOptions,
  rebase,
  replayCommits,
  skipReplay,
} from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { DIR, inMemory, volumeOf } from '../../support/failing-disk.js';
import { failure } from '../../support/repositories.js';
import { git, runPlait, scratchDirectory } from '../../support/run.js';
import {
  build,
  everythingIn,
  filesOf,
  inRepository,
  installHooks,
  type Scenario,
  shell,
  text,
} from '../../support/twins.js';
import { type Action, after, CLASHING, DIVERGED, onTopic, twins } from './support.js';

const onMain =
  (options: RebaseOptions = {}) =>
  (repository: Parameters<Action>[0]) =>
    rebase(repository, { upstream: 'main', ...options });
const RANGE = { onto: 'main', commits: ['main..topic'] };
const STOPPED = after(onTopic(CLASHING), 'git rebase main');
const STAGED_ONLY = after(STOPPED, 'echo new >new; git add new; rm new');

describe('replayCommits', () => {
  test("makes git's commits in memory, and reports the old and new id of each", async () => {
    const dir = build(DIVERGED);
    const listed = () => git(dir, 'rev-list', '--reverse', 'main..topic').split('\n');
    const { promises } = volumeOf(inMemory(dir));
    const progress: number[] = [];
    const onProgress = ({ done }: { done: number }) => progress.push(done);
    const { commits } = await inRepository(DIR, (repository) => replayCommits(repository, { ...RANGE, onProgress }), {
      promises,
    });
    expect(commits.map(({ oldId }) => oldId)).toEqual(listed());
    git(dir, 'rebase', 'main', 'topic');
    expect(commits.map(({ newId }) => newId)).toEqual(listed());
    expect(progress.at(-1)).toBe(5);
  });

  test('stops at the first conflict that onConflict leaves open, and writes only objects', async () => {
    const dir = build(CLASHING);
    const before = everythingIn(dir);
    const result = await inRepository(dir, (repository) =>
      replayCommits(repository, { ...RANGE, onConflict: ({ path }) => (path === 'f' ? 'theirs' : undefined) }),
    );
    const stop = { commit: git(dir, 'rev-parse', 'topic~1'), reason: 'conflicts', step: 4, total: 5 };
    expect(result).toMatchObject({ clean: false, stop, conflicts: [{ path: 'g' }], commits: { length: 3 } });
    expect(everythingIn(dir)).toEqual(before);
  });

  test('can be cancelled', async () => {
    const replaying = inRepository(build(DIVERGED), (repository) =>
      replayCommits(repository, { ...RANGE, signal: AbortSignal.abort() }),
    );
    await expect(replaying).rejects.toMatchObject(failure('cancelled'));
  });
});

test('a rename that one step found needs no search in the next', async () => {
  const file = (word: string, changes = {}) => text(changes, word);
  const renamed = { a: null, b: null, x: file('a', { 1: 'main' }), y: file('b', { 1: 'main' }), z: file('z') };
  const commits = [
    { branch: 'main', edits: { a: file('a'), b: file('b') } },
    { branch: 'topic', parents: ['main'], edits: { a: file('a', { 9: 'one' }) } },
    { branch: 'topic', edits: { a: file('a', { 9: 'two' }), b: file('b', { 9: 'two' }) } },
    { branch: 'main', edits: renamed },
  ];
  // The limit allows a search for one old file among the three new ones, and not for two.
  const result = await inRepository(build({ commits }), (repository) =>
    replayCommits(repository, { ...RANGE, renameLimit: 2 }),
  );
  expect(result).toMatchObject({ clean: true, warnings: [] });
});

test('as in git, a rename is lost once the file has become unlike its old self', async () => {
  const tail = text({}, 'tail');
  const commits = [
    { branch: 'main', edits: { old: text() + tail } },
    {
      branch: 'topic',
      parents: ['main'],
      edits: { old: 'short\nline 9 of the file\n'.concat(tail.slice(0, 38), tail.slice(-19)) },
    },
    { branch: 'topic', edits: { old: 'shorter\nline 9 of the file\n'.concat(tail.slice(0, 38), tail.slice(-19)) } },
    { branch: 'main', edits: { old: null, new: text() + tail + text({}, 'added') } },
  ];
  expect(await twins(onTopic({ commits })).step('rebase main', onMain())).toMatchObject({ stop: { step: 2 } });
});

test('a rebase writes only the files that differ in the end', async () => {
  const dir = build(onTopic(DIVERGED));
  const written: string[] = [];
  const rename = (from: string, to: string) => {
    if (!to.includes('/.git/')) written.push(to.slice(dir.length + 1));
    return fs.promises.rename(from, to);
  };
  await inRepository(dir, onMain(), { promises: { ...fs.promises, rename } });
  expect(written).toEqual(['f', 'g']);
});

test.for<[string, Scenario, Action, string, RegExp]>([
  ['an unstaged edit', after(onTopic(DIVERGED), 'echo mine >other'), onMain(), 'uncommitted-changes', /--autostash/],
  [
    'an untracked file in the way',
    after(DIVERGED, 'echo mine >c'),
    onMain({ branch: 'topic' }),
    'uncommitted-changes',
    /\n {2}c\n/,
  ],
  [
    'a branch of another work tree',
    after(DIVERGED, 'git worktree add ../w topic'),
    onMain({ branch: 'topic' }),
    'operation-in-progress',
    /another work tree/,
  ],
  [
    'a branch that another work tree rebases',
    after(CLASHING, 'git worktree add ../w topic; git -C ../w rebase main'),
    onMain({ branch: 'topic' }),
    'operation-in-progress',
    /being rebased/,
  ],
  [
    'rebase.rebaseMerges',
    after(onTopic(DIVERGED), 'git config rebase.rebaseMerges true; git merge main'),
    onMain(),
    'unsupported',
    /rebase.rebaseMerges/,
  ],
  [
    'a merge without a mainline',
    after(onTopic(DIVERGED), 'git merge main'),
    (r) => cherryPick(r, { commits: ['HEAD'] }),
    'invalid-argument',
    /-m 1/,
  ],
  [
    'a list with more than picks',
    after(onTopic(CLASHING), 'git rebase -x true main'),
    skipReplay,
    'unsupported',
    /git rebase --continue/,
  ],
  ['a skip over staged work', STAGED_ONLY, skipReplay, 'uncommitted-changes', /^Skipping would discard/],
  ['an abort over staged work', STAGED_ONLY, abortReplay, 'uncommitted-changes', /^Aborting would discard/],
  ['open conflicts', STOPPED, continueReplay, 'unresolved-conflicts', /plait resolve/],
  ['a second rebase', STOPPED, onMain(), 'operation-in-progress', /plait rebase --continue/],
  ['nothing in progress', DIVERGED, abortReplay, 'no-merge-in-progress', /git status/],
])('a refusal for %s changes nothing', async ([, scenario, action, code, message]) => {
  const dir = build(scenario);
  const before = everythingIn(dir);
  await expect(inRepository(dir, action)).rejects.toMatchObject(failure(code, message));
  expect(everythingIn(dir)).toEqual(before);
});

test.for([skipReplay, abortReplay])('%o keeps edits to other files, which git discards', async (action: Action) => {
  const dir = build(after(STOPPED, 'echo mine >other; echo new >new; git add new'));
  await inRepository(dir, action).catch((error) => expect(error.code).toBe('uncommitted-changes'));
  expect(filesOf(dir)).toMatchObject({ other: 'mine\n', new: 'new\n' });
});

test('commits that the branch gained during a rebase survive both finishing and aborting', async () => {
  const dir = build(
    after(
      STOPPED,
      'git rebase --skip; git update-ref refs/heads/topic $(git commit-tree -p topic -m late topic^{tree})',
    ),
  );
  await expect(inRepository(dir, skipReplay)).rejects.toMatchObject(failure('changed-meanwhile'));
  await inRepository(dir, abortReplay);
  expect(git(dir, 'log', '-1', '--format=%s %D')).toBe('late HEAD -> topic');
});

test('a hook that declines a commit leaves a stop that can be continued', async () => {
  const dir = build(onTopic(DIVERGED));
  installHooks(dir, { 'prepare-commit-msg': 'test -f .git/allowed' });
  expect(await inRepository(dir, onMain())).toMatchObject({ stop: { reason: 'not-committed', step: 1 } });
  shell(dir, 'touch .git/allowed');
  expect(await inRepository(dir, continueReplay)).toMatchObject({ outcome: 'done', commits: { length: 5 } });
});

test('each commit is signed, and settings that are not applied are named', async () => {
  const dir = build(onTopic({ ...DIVERGED, config: { 'rebase.updateRefs': 'true' } }));
  const { notices } = await inRepository(dir, onMain({ onSign: () => ({ signature: 'SIGNED' }) }));
  expect(git(dir, 'log', '--format=raw', 'main..').match(/^gpgsig SIGNED$/gm)).toHaveLength(5);
  expect(notices).toEqual([expect.stringContaining('rebase.updateRefs')]);
});

describe('the commands', () => {
  test('name the first conflict in a dry run, stop with 1, refuse with 2 and finish with 0', () => {
    const dir = build(onTopic(CLASHING));
    const before = everythingIn(dir);
    const plait = (line: string) => runPlait(dir, line.split(' '));
    expect(plait('rebase --dry-run main')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('(Change f), commit 2 of 5'),
    });
    expect(plait('rebase -i main')).toMatchObject({ status: 2, stderr: expect.stringContaining('--interactive') });
    expect(everythingIn(dir)).toEqual(before);
    expect(plait('rebase main')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('plait rebase --continue'),
    });
    expect(JSON.parse(plait('rebase --skip --json').stdout)).toMatchObject({ outcome: 'conflicts', stop: { step: 4 } });
    expect(plait('rebase --skip').status).toBe(0);
    expect([plait('revert HEAD').status, plait('cherry-pick -x HEAD~1').status]).toEqual([0, 0]);
    expect(git(dir, 'log', '-1', '--format=%B')).toMatch(/^Replace a\n\n\(cherry picked from commit/);
  });

  test("rebase the demo's branch as the demo says", () => {
    const dir = join(scratchDirectory(), 'demo');
    expect(runPlait('.', ['demo', dir]).stdout).toContain(`-C ${dir} rebase main pricing`);
    git(dir, 'merge', '--abort');
    const result = JSON.parse(runPlait(dir, ['rebase', 'main', 'pricing', '--json']).stdout);
    expect(result).toMatchObject({ stop: { step: 2, total: 3 }, conflicts: [{ path: 'lib/currency.js' }] });
  });
});
