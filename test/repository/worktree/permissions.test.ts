import fs from 'node:fs';
import { join } from 'node:path';
import { mergeBranch } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { git } from '../../support/run.js';
import { build, CLEAN, inRepository } from '../../support/twins.js';

/** Stands in for permission bits, which do not bind an administrator. */
function denying(name: 'readFile' | 'rmdir', denied: string) {
  const call = (path: string, ...rest: []) =>
    path === denied
      ? Promise.reject(Object.assign(new Error('denied'), { code: 'EACCES' }))
      : fs.promises[name](path, ...rest);
  return { promises: { ...fs.promises, [name]: call } };
}

const mergeOn = (fileSystem: { promises: object }, dir: string) =>
  inRepository(dir, (repository) => mergeBranch(repository, { theirs: 'topic' }), fileSystem);

test('an unreadable file that the merge does not need is no obstacle', async () => {
  const dir = fs.realpathSync(build(CLEAN));
  // An index as old as its files vouches for none of them.
  fs.utimesSync(join(dir, '.git/index'), 1, 1);
  expect((await mergeOn(denying('readFile', join(dir, 'other')), dir)).outcome).toBe('merged');
  expect(git(dir, 'status', '-s')).toBe('');
});

test('nor is an emptied directory that may not be removed', async () => {
  const dir = fs.realpathSync(build({ base: { 'in/file': '', top: '' }, theirs: { in: null } }));
  expect((await mergeOn(denying('rmdir', join(dir, 'in')), dir)).outcome).toBe('fast-forward');
  expect(fs.readdirSync(join(dir, 'in'))).toEqual([]);
});
