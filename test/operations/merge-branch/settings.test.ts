import { join } from 'node:path';
import { abortMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runPlait, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectAsGit,
  expectRefusal,
  filesOf,
  inRepository,
  installHooks,
  plaitMerge,
  readIfThere,
  stateOf,
  text,
} from '../../support/twins.js';

describe('the strategy ours', () => {
  test('keeps our tree where there would be conflicts', async () => {
    await expectAsGit(CONFLICTING, ['-s', 'ours', 'topic'], { strategy: 'ours' });
  });

  test('never fast-forwards, and can come from a setting', async () => {
    const { result } = await expectAsGit({ ...AHEAD, config: { 'pull.twohead': 'ours' } });
    expect(result.outcome).toBe('merged');
  });

  test('still refuses unrelated histories', async () => {
    const commits = ['main', 'topic'].map((branch) => ({ branch, edits: { [branch]: '' } }));
    await expectRefusal(build({ commits }), 'unrelated-histories', { strategy: 'ours' });
  });
});

test("a branch's options can favour a side", async () => {
  await expectAsGit({ ...CONFLICTING, config: { 'branch.main.mergeOptions': '-s ort -X theirs' } });
});

describe('a setting that Plait lacks is named when it matters', () => {
  const config = { 'core.ignoreStat': 'true' };

  test('in a warning', async () => {
    expect(runPlait(build({ ...CONFLICTING, config }), ['merge', 'topic']).stderr).toContain('core.ignoreStat');
    expect((await plaitMerge(build({ ...CLEAN, config }))).ignoredSettings).toEqual([
      expect.stringContaining('core.ignoreStat'),
    ]);
    expect((await plaitMerge(build(CLEAN))).ignoredSettings).toBeUndefined();
  });
});

test('hooks are told what is merged', async () => {
  const script = 'env | grep -E "^(GITHEAD_|GIT_REFLOG_ACTION)" | sort >> seen';
  const prepare = (at: string) => installHooks(at, { 'commit-msg': script, 'post-merge': script });
  const { dir } = await expectAsGit({ ...CLEAN, prepare });
  expect(readIfThere(join(dir, 'seen'))).toContain('GIT_REFLOG_ACTION=merge topic');
});

test('a hook that stops the commit leaves the message as git does', async () => {
  await expectAsGit({ ...CLEAN, prepare: (at) => installHooks(at, { 'commit-msg': 'exit 1' }) });
});

test('a branch that was only fetched is suggested', async () => {
  const dir = build({ ...CLEAN, prepare: (at) => git(at, 'update-ref', 'refs/remotes/origin/fix/it', 'topic') });
  expect((await expectRefusal(dir, 'unknown-revision', { theirs: 'fix/it' })).message).toContain("'origin/fix/it'");
});

test('the directory that the user stands in is kept when it is emptied', async () => {
  const dir = build({ base: { 'in/here/file': text(), 'in/there/file': '', top: '' }, theirs: { in: null } });
  await plaitMerge(join(dir, 'in/here'));
  expect(Object.keys(filesOf(dir))).toEqual(['in/', 'in/here/', 'top']);
});

describe('giving up', () => {
  test('--quit leaves what git leaves', async () => {
    const { reference, dir } = await expectAsGit(CONFLICTING);
    git(reference, 'merge', '--quit');
    expect(runPlait(dir, ['merge', '--quit']).status).toBe(0);
    expect(stateOf(dir)).toEqual(stateOf(reference));
  });

  test('an abort refuses to drop a version that only the index has', async () => {
    const dir = build(CONFLICTING);
    await plaitMerge(dir);
    writeFiles(dir, { other: 'staged\n' });
    git(dir, 'add', 'other');
    writeFiles(dir, { other: 'something else\n' });
    await expect(inRepository(dir, abortMerge)).rejects.toMatchObject({
      code: 'uncommitted-changes',
      paths: ['other'],
    });
    expect(git(dir, 'show', ':other')).toBe('staged');
  });
});
