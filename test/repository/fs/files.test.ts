import fs from 'node:fs';
import { createFsFromVolume, Volume } from 'memfs';
import { describe, expect, test } from 'vitest';
import { asyncCalls, syncCalls } from '../../../src/repository/fs/calls.js';
import { Files } from '../../../src/repository/fs/files.js';
import { parentDirectory, resolvePath } from '../../../src/repository/fs/locations.js';
import { failure } from '../../support/repositories.js';
import { scratchDirectory } from '../../support/run.js';

const memory = () => createFsFromVolume(new Volume());

/** Only what isomorphic-git asks of a file system, with callbacks in fixed places and no flags. */
function minimalFs() {
  const inner: Record<string, (...args: unknown[]) => void> = memory() as never;
  const plain = ['unlink', 'readdir', 'mkdir', 'rmdir', 'stat', 'lstat'].map((name) => [
    name,
    (path: string, done: unknown) => inner[name](path, done),
  ]);
  return {
    ...Object.fromEntries(plain),
    readFile: (path: string, options: object, done: unknown) => inner.readFile(path, options, done),
    writeFile: (path: string, data: Uint8Array, _options: object, done: unknown) => inner.writeFile(path, data, done),
    readlink: (path: string, options: object, done: unknown) => inner.readlink(path, options, done),
    symlink: (target: string, path: string, done: unknown) => inner.symlink(target, path, done),
  };
}

const KINDS = {
  'node:fs': () => ({ files: new Files(syncCalls(fs), true), top: scratchDirectory() }),
  promises: () => ({ files: new Files(asyncCalls(fs.promises), true), top: scratchDirectory() }),
  callbacks: () => ({ files: new Files(asyncCalls({ ...fs, promises: undefined }), true), top: scratchDirectory() }),
  memfs: () => ({ files: new Files(asyncCalls(memory()), false), top: '/top' }),
  'a minimal file system': () => ({ files: new Files(asyncCalls(minimalFs()), false), top: '/top' }),
};

describe.each(Object.entries(KINDS))('on %s', (_name, make) => {
  test('writes into new directories, and leaves no temporary file', async () => {
    const { files, top } = make();
    await files.write(`${top}/a/b/file`, 'one');
    await files.write(`${top}/a/b/file`, 'two');
    await files.append(`${top}/a/b/file`, '!');
    expect(await files.readText(`${top}/a/b/file`)).toBe('two!');
    expect(await files.list(`${top}/a/b`)).toEqual(['file']);
    expect(await files.stat(`${top}/a/b/file`)).toMatchObject({ kind: 'file', size: 4 });
  });

  test('tells what is missing without failing', async () => {
    const { files, top } = make();
    await files.write(`${top}/file`, '');
    for (const path of [`${top}/none`, `${top}/file/below`]) {
      expect([await files.read(path), await files.lstat(path), await files.open(path)]).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
      expect(await files.list(path)).toEqual([]);
    }
    expect(await files.read(top)).toBeUndefined();
  });

  test('keeps names and link targets that are not UTF-8', async () => {
    const { files, top } = make();
    await files.write(`${top}/caf\udce9`, 'x');
    await files.writeLink(`${top}/link`, Uint8Array.of(0x61));
    await files.writeLink(`${top}/link`, Uint8Array.of(0x63, 0x61, 0x66));
    expect((await files.list(top)).sort()).toEqual(['caf\udce9', 'link']);
    expect(await files.readLink(`${top}/link`)).toEqual(Uint8Array.of(0x63, 0x61, 0x66));
  });

  test('replaces a link, and not the file that it leads to', async () => {
    const { files, top } = make();
    await files.write(`${top}/target`, 'kept');
    await files.writeLink(`${top}/link`, Buffer.from('target'));
    await files.write(`${top}/link`, 'new');
    expect([await files.readText(`${top}/target`), (await files.lstat(`${top}/link`))?.kind]).toEqual(['kept', 'file']);
  });

  test('reads pieces of a large file', async () => {
    const { files, top } = make();
    const bytes = Uint8Array.from({ length: 300_000 }, (_, index) => index % 251);
    await files.write(`${top}/large`, bytes);
    const reader = await files.open(`${top}/large`);
    expect(await reader?.read(1000, 5)).toEqual(bytes.slice(1000, 1005));
    expect(await reader?.read(299_998, 5)).toEqual(bytes.slice(-2));
    await reader?.close();
  });

  test('gives a lock to one of several who ask at once', async () => {
    const { files, top } = make();
    const asked = await Promise.allSettled([1, 2, 3].map(() => files.lock(`${top}/index`)));
    const locks = asked.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
    expect(locks).toHaveLength(1);
    await expect(files.lock(`${top}/index`)).rejects.toMatchObject(failure('locked', /index\.lock/));
    await locks[0].commit('new');
    const next = await files.lock(`${top}/index`);
    await locks[0].release();
    expect((await files.list(top)).sort()).toEqual(['index', 'index.lock']);
    await next.release();
    expect(await files.list(top)).toEqual(['index']);
    expect(await files.readText(`${top}/index`)).toBe('new');
  });

  test('never removes or replaces a directory that holds something', async () => {
    const { files, top } = make();
    await files.write(`${top}/directory/file`, 'kept');
    expect(await files.removeEmptyDirectory(`${top}/directory`)).toBe(false);
    await expect(files.remove(`${top}/directory`)).rejects.toMatchObject(failure('file-system'));
    await expect(files.write(`${top}/directory`, 'x')).rejects.toMatchObject(failure('file-system'));
    expect(await files.readText(`${top}/directory/file`)).toBe('kept');
    expect(await files.list(top)).toEqual(['directory']);
  });
});

test.each(['writeFile', 'rename'])('a full disk at %s leaves the old file, and says so', async (name) => {
  const top = scratchDirectory({ file: 'old' });
  const full = () => Promise.reject(Object.assign(new Error('no space'), { code: 'ENOSPC' }));
  const files = new Files(asyncCalls({ promises: { ...fs.promises, [name]: full } }), true);
  await expect(files.write(`${top}/file`, 'new')).rejects.toMatchObject(
    failure('file-system', /file': ENOSPC, the disk is full/),
  );
  expect(fs.readdirSync(top)).toEqual(['file']);
  expect(fs.readFileSync(`${top}/file`, 'utf8')).toBe('old');
});

test('paths resolve on POSIX and on Windows', () => {
  expect(resolvePath('/a/b', '../c/./d/')).toBe('/a/c/d');
  expect(resolvePath('/a', '../../b\\c')).toBe('/b\\c');
  expect(resolvePath('/a', '//b/c/d/../e')).toBe('//b/c/e');
  expect(resolvePath('C:\\a\\b', '..\\c')).toBe('C:/a/c');
  expect(resolvePath('/a', '\\\\server\\share\\b')).toBe('//server/share/b');
  expect(['/a/b', '/a', '/', 'C:/a', 'C:/'].map(parentDirectory)).toEqual(['/a', '/', '/', 'C:/', 'C:/']);
});
