import { abortMerge, continueMerge, type MergeBranchOptions } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runGit, runPlait } from '../../support/run.js';
import {
  build,
  type CommitSpec,
  expectRefusal,
  expectSound,
  inRepository,
  plaitMerge,
  type Scenario,
  shell,
  stateOf,
  text,
} from '../../support/twins.js';

const BRANCHES: CommitSpec[] = [
  { branch: 'main', edits: { both: text(), gone: 'gone\n' } },
  { branch: 'old', parents: ['main'], edits: { old: 'old\n' } },
  { branch: 'a', parents: ['main'], edits: { both: text({ 1: 'a' }) } },
  { branch: 'b', parents: ['main'], edits: { both: text({ 5: 'b' }), b: 'b\n' } },
  { branch: 'c', parents: ['main'], edits: { gone: null } },
  { branch: 'after-a', parents: ['a'], edits: { more: 'more\n' } },
  { branch: 'beside-a', parents: ['a'], edits: { both: text({ 1: 'beside', 9: 'beside' }) } },
  { branch: 'against-a', parents: ['main'], edits: { both: text({ 1: 'against' }) } },
  { branch: 'renames', parents: ['main'], edits: { both: null, moved: text() } },
  { branch: 'two-bases', parents: ['a', 'b'], edits: { both: text({ 1: 'a', 5: 'b', 9: 'two' }), b: 'b\n' } },
  { branch: 'after-b', parents: ['b'], edits: { b: 'after\n' } },
];
const BEHIND: Scenario = { commits: BRANCHES };
const DIVERGED: Scenario = { commits: [...BRANCHES, { branch: 'main', parents: ['old'] }] };

const after = (script: string): Scenario => ({ ...DIVERGED, prepare: (dir) => shell(dir, script) });
const TAGS = 'git tag -am one v1 b; git tag -am two v2 c; git update-ref refs/remotes/origin/a a';

/** Git's octopus leaves a note in the index for each file whose lines it merged, as if that had been in conflict. */
function outcomeIn(dir: string) {
  git(dir, 'update-index', '--clear-resolve-undo');
  const log = git(dir, 'log', '-g', '-1', '--format=%gs%n%P%n%B').replace(/made by .*/, 'made');
  return { ...stateOf(dir), log };
}

async function expectAsGit(scenario: Scenario, args: string[], options: MergeBranchOptions) {
  const [dir, reference] = [build(scenario), build(scenario)];
  const { status } = runGit(reference, ['merge', ...args]);
  const result = await plaitMerge(dir, options);
  expect(result.clean).toBe(status === 0);
  expect(outcomeIn(dir)).toEqual(outcomeIn(reference));
  return { dir, result };
}

describe('several heads are merged as by git', () => {
  test.each<[string, Scenario, string, string[]?, MergeBranchOptions?]>([
    ['into one commit', DIVERGED, 'a b c'],
    ['after dropping those that others contain', DIVERGED, 'a old after-a b b'],
    ['as a plain merge, if one is left', DIVERGED, 'a after-a'],
    ['as a fast-forward, if one is left', BEHIND, 'a after-a'],
    ['not at all, if none is left', DIVERGED, 'old main'],
    ['when they share history', DIVERGED, 'after-a beside-a'],
    ['when one has two merge bases', DIVERGED, 'after-a after-b two-bases'],
    ['without HEAD as a parent, if they contain it', BEHIND, 'a b'],
    ['with HEAD as a parent under --no-ff', BEHIND, 'a b', ['--no-ff'], { fastForward: false }],
    ['by the strategy ours', DIVERGED, 'a against-a b', ['-s', 'ours'], { strategy: 'ours' }],
    ['as a squash', DIVERGED, 'a b', ['--squash'], { squash: true }],
    [
      'naming each kind of ref',
      after(TAGS),
      'v1 origin/a v2 renames^{}',
      ['-s', 'ours', '--log'],
      { strategy: 'ours', log: true },
    ],
    ['with a message of the user', DIVERGED, 'b a', ['--log', '-m', 'Mine'], { message: 'Mine', log: true }],
    ['from FETCH_HEAD', after(`${TAGS}; git fetch -q ./ a after-a c tag v1`), 'FETCH_HEAD', ['--log'], { log: true }],
    [
      'from a URL',
      after('git update-ref refs/pull/1 b; git fetch -q .git/../.git a c refs/pull/1'),
      'FETCH_HEAD',
      ['--log'],
      { log: true },
    ],
    ['following no renames', DIVERGED, 'a renames'],
  ])('%s', async (_, scenario, heads, flags = [], options = {}) => {
    const theirs = heads.split(' ');
    expectSound((await expectAsGit(scenario, [...flags, ...theirs], { ...options, theirs })).dir);
  });

  test('from several upstreams', async () => {
    const upstreams = 'git branch -qu a; git config --add branch.main.merge refs/heads/b';
    const { result, dir } = await expectAsGit(after(upstreams), [], { theirs: undefined });
    expect(result).toMatchObject({
      theirs: git(dir, 'rev-parse', 'a'),
      heads: git(dir, 'rev-parse', 'a', 'b').split('\n'),
    });
  });
});

describe('a conflict with the last head', () => {
  /** Git's markers name temporary files. */
  const withoutLabels = (dir: string) => JSON.stringify(outcomeIn(dir)).replace(/([<>]{7}) [^\\]*/g, '$1');

  test.each([
    ['--continue', DIVERGED, continueMerge],
    ['--continue', BEHIND, continueMerge],
    ['--abort', DIVERGED, abortMerge],
  ])('is left as by git, and either tool can %s', async (flag, scenario, conclude) => {
    const theirs = ['b', 'c', 'a', 'against-a'];
    const [dir, reference] = [build(scenario), build(scenario)];
    runGit(reference, ['merge', ...theirs]);
    expect((await plaitMerge(dir, { theirs })).conflicts).toMatchObject([{ path: 'both' }]);
    expect(withoutLabels(dir)).toBe(withoutLabels(reference));
    for (const twin of [dir, reference]) git(twin, 'checkout', 'a', '--', 'both');
    expect(shell(dir, `git merge ${flag}`).status).toBe(0);
    await inRepository<unknown>(reference, conclude);
    expect(outcomeIn(reference)).toEqual(outcomeIn(dir));
  });
});

test.each<[string, string, Scenario, MergeBranchOptions]>([
  ['a conflict with an earlier head', 'unresolved-conflicts', DIVERGED, { theirs: ['a', 'against-a', 'b'] }],
  ['--ff-only', 'not-fast-forward', BEHIND, { theirs: ['a', 'b'], fastForward: 'only' }],
  ['a strategy for two heads', 'invalid-argument', DIVERGED, { theirs: ['a', 'b'], strategy: 'ort' }],
  ['an empty list', 'invalid-argument', DIVERGED, { theirs: [] }],
  ['a branch with no commits', 'invalid-argument', after('git switch -q --orphan new'), { theirs: ['a', 'b'] }],
  ['an unrelated head', 'unrelated-histories', { commits: [...BRANCHES, { branch: 'z' }] }, { theirs: ['a', 'z'] }],
])('%s is refused before any change', async (_, code, scenario, options) => {
  await expectRefusal(build(scenario), code, options);
});

test('the command takes several revisions', () => {
  const dir = build(DIVERGED);
  expect(runPlait(dir, ['merge', '-s', 'octopus', 'a', 'b']).status).toBe(0);
  expect(git(dir, 'log', '-1', '--format=%s')).toBe("Merge branches 'a' and 'b'");
});
