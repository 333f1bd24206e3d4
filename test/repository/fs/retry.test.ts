import { createFsFromVolume, Volume } from 'memfs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { asyncCalls } from '../../../src/repository/fs/calls.js';
import { Files } from '../../../src/repository/fs/files.js';
import { failure } from '../../support/repositories.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout'] }).setTimerTickMode('nextTimerAsync'));
afterEach(() => void vi.useRealTimers());

/** A disk that denies the first `count` calls of the function `denied`. */
function denying(denied: string, count: number) {
  const memory = asyncCalls(createFsFromVolume(new Volume()));
  const attempts = { count: 0 };
  function call(name: string, ...args: unknown[]) {
    if (name === denied && attempts.count++ < count) throw Object.assign(new Error('denied'), { code: 'EPERM' });
    return memory.call(name, ...args.map((arg) => (typeof arg === 'string' ? arg.replace(/^C:/, '') : arg)));
  }
  return { files: new Files({ has: memory.has, call } as typeof memory, false), attempts };
}

test('a rename or removal that Windows briefly denies is tried again', async () => {
  const { files } = denying('rename', 5);
  await files.write('C:/dir/file', 'new');
  expect([await files.list('C:/dir'), await files.readText('C:/dir/file')]).toEqual([['file'], 'new']);

  const other = denying('unlink', 5).files;
  await (await other.lock('C:/dir/index')).release();
  expect(await other.list('C:/dir')).toEqual([]);
});

test('a lasting denial is an error that leaves nothing behind, and elsewhere it is one at once', async () => {
  const { files } = denying('rename', Number.POSITIVE_INFINITY);
  await expect(files.write('C:/dir/file', 'new')).rejects.toMatchObject(failure('file-system', /EPERM/));
  expect(await files.list('C:/dir')).toEqual([]);

  const unix = denying('rename', 1);
  await expect(unix.files.write('/dir/file', 'new')).rejects.toMatchObject(failure('file-system', /EPERM/));
  expect(unix.attempts.count).toBe(1);
});

test('a lock is waited for until the timeout', async () => {
  const { files } = denying('nothing', 0);
  const held = await files.lock('/ref');
  setTimeout(held.release, 5000);
  await expect(files.lock('/ref', 100)).rejects.toMatchObject(failure('locked'));
  await (await files.lock('/ref', Number.POSITIVE_INFINITY)).commit('mine');
  expect(await files.readText('/ref')).toBe('mine');
});
