import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SHA256 } from '../../src/tree/object-format.js';
import { git, gitIsAtLeast, runGit, runPlait } from '../support/run.js';
import { build, CLEAN, CONFLICTING, expectSound, shell, text } from '../support/twins.js';

const mergeBlobs = (dir: string, ...args: string[]) => runPlait(dir, ['merge-file', '--object-id', ...args]);

it('stores a clean merge of three blobs, and prints its id', () => {
  const dir = build({ ...CLEAN, objectFormat: 'sha256' });
  const [base, theirs] = git(dir, 'rev-parse', 'main~:both', 'topic:both').split('\n');
  const { status, stdout } = mergeBlobs(dir, 'main:both', base.slice(0, 8), theirs);
  expect([status, runGit(dir, ['cat-file', 'blob', stdout.trim()]).stdout]).toEqual([
    0,
    text({ 1: 'ours', 9: 'theirs' }),
  ]);
  expect(mergeBlobs(dir, '-p', SHA256.emptyBlob, SHA256.emptyBlob, ':other').stdout).toBe('other\n');
  expect(git(dir, 'status', '-s')).toBe('');
  expectSound(dir);
});

it.skipIf(!gitIsAtLeast(2, 43))('merges the stages of a conflict as git does', () => {
  const dir = build({ ...CONFLICTING, prepare: (it) => shell(it, 'git merge topic') });
  for (const flags of [[], ['-p', '--diff3']]) {
    const args = ['merge-file', '--object-id', ...flags, ':2:../both', ':1:both', 'topic:../both'];
    const [plait, byGit] = [runPlait, runGit].map((run) => run(join(dir, 'new'), args));
    expect([plait.status, plait.stdout]).toEqual([1, byGit.stdout]);
  }
});

it.each([
  ['main', /names a commit/],
  ['main:nothing', /names no file/],
])('refuses %s, which is no blob', (name, message) => {
  const { status, stdout, stderr } = mergeBlobs(build(CLEAN), name, ':both', ':both');
  expect({ status, stdout, stderr }).toEqual({ status: 255, stdout: '', stderr: expect.stringMatching(message) });
});
