import { describe, expect, test } from 'vitest';
import { git, runGit, runPlait } from '../support/run.js';
import { ownSigner } from '../support/signing.js';
import { build, CLEAN, CONFLICTING, readIfThere, type Scenario, stateOf, text } from '../support/twins.js';

const VENDORED: Scenario = {
  commits: [
    { branch: 'topic', edits: { file: text(), more: 'more\n' } },
    { branch: 'main', parents: ['topic'], edits: { file: null, more: null, 'lib/file': text(), 'lib/more': 'more\n' } },
    { branch: 'topic', edits: { file: text({ 1: 'theirs' }), added: 'added\n' } },
  ],
};

describe.each(['on the command line', "in the branch's options"])('as in git, %s', (where) => {
  test.each<[string, Scenario]>([
    ['--into-name release --cleanup=strip --log=1 -v', CLEAN],
    ['--cleanup scissors', CONFLICTING],
    ['-s subtree', VENDORED],
    ['-X subtree=lib -Xignore-space-change', VENDORED],
    ['-Skey --autostash --no-verify-signatures', CLEAN],
  ])('%s', (flags, scenario) => {
    const isTyped = where === 'on the command line';
    const config = { ...ownSigner(), ...(!isTyped && { 'branch.main.mergeOptions': flags }) };
    const [actual, expected] = [runPlait, runGit].map((run) => {
      const dir = build({ ...scenario, config });
      const { status } = run(dir, ['merge', ...(isTyped ? flags.split(' ') : []), 'topic']);
      return { status, state: stateOf(dir) };
    });
    expect(actual).toEqual(expected);
  });
});

test.each([
  ['strip', 'Mine\n'],
  ['whitespace', 'Mine\n\n# note\n'],
  ['verbatim', 'Mine  \n\n\n# note\n'],
])('--cleanup=%s overrides commit.cleanup', (mode, message) => {
  const dir = build({ ...CLEAN, config: { 'commit.cleanup': 'scissors' } });
  runPlait(dir, ['merge', `--cleanup=${mode}`, '-m', 'Mine  \n\n\n# note', 'topic']);
  expect(runGit(dir, ['log', '-1', '--format=format:%B']).stdout).toBe(message);
});

test.each([
  [['--compact-summary'], {}],
  [['-q', '-v'], { 'merge.stat': 'compact' }],
  [[], { 'merge.stat': 'false', 'branch.main.mergeOptions': '--compact-summary' }],
])("%j with %j prints git's compact summary", (flags, config) => {
  const base = {
    gone: 'gone\n',
    script: 'script\n',
    plain: { executable: 'plain\n' },
    old: text(),
    was: { link: 'old' },
  };
  const theirs = { gone: null, script: { executable: 'script\n' }, plain: 'plain\n', old: null, renamed: text() };
  const added = { new: 'new\n', tool: { executable: 'tool\n' }, link: { link: 'new' }, was: 'file\n' };
  const dir = build({ base, theirs: { ...theirs, ...added }, config });
  const { stdout } = runPlait(dir, ['merge', ...flags, 'topic']);
  expect(stdout.split('Fast-forward\n')[1]).toBe(runGit(dir, ['diff', '--compact-summary', 'ORIG_HEAD']).stdout);
});

test('the editor under --continue is told which index is committed', () => {
  const dir = build(CLEAN);
  git(dir, 'merge', '--no-commit', 'topic');
  runPlait(dir, ['merge', '--continue', '--edit'], { env: { GIT_EDITOR: 'echo "$GIT_INDEX_FILE" >seen; true' } });
  expect(readIfThere(`${dir}/seen`)).toBe('.git/index\n');
});
