import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openRepository as openPortably } from '../../../src/git/index.js';
import { ObjectCache } from '../../../src/repository/objects/object-cache.js';
import { commit, copyToMemory, emptyRepository, failure, open, smallRepository } from '../../support/repositories.js';
import { git, runGit, scratchDirectory, writeFiles } from '../../support/run.js';
import { blobEntry, blobId, buildPack, delta, offsetDeltaEntry, PACK_TRAILER, packHeader, packIndex } from './packs.js';

type Objects = Awaited<ReturnType<typeof open>>['objects'];

const blob = (text: string) => ({ type: 'blob' as const, content: new TextEncoder().encode(text) });
const loosePath = (dir: string, id: string) => join(dir, '.git/objects', id.slice(0, 2), id.slice(2));

function repositoryWithHistory() {
  const dir = emptyRepository();
  const lines = Array.from({ length: 3500 }, (_, index) => `${blobId(String(index))}\n`);
  for (let version = 0; version < 4; version++) {
    lines[version * 1000] = 'edited\n';
    commit(dir, {
      'large.txt': lines.join('').repeat(2),
      [`small-${version}`]: lines.slice(version, 40).join(''),
      empty: '',
    });
  }
  git(dir, 'tag', '-a', '-m', 'release', 'v1');
  return dir;
}

async function expectSameObjects(objects: Objects, dir: string) {
  const ids = git(dir, 'cat-file', '--batch-all-objects', '--batch-check=%(objectname)').split('\n');
  const pieces = [];
  for (const id of ids) {
    const { type, content } = await objects.read(id);
    pieces.push(Buffer.from(`${id} ${type} ${content.length}\n`), content, Buffer.from('\n'));
  }
  expect(Buffer.concat(pieces).equals(runGit(dir, ['cat-file', '--batch-all-objects', '--batch']).bytes)).toBe(true);
}

test('every object reads as git reads it, however it is stored and on either host', async () => {
  const dir = repositoryWithHistory();
  const settings = [
    'repack.useDeltaBaseOffset=true',
    'repack.useDeltaBaseOffset=false',
    'pack.indexVersion=1',
    'core.compression=0',
  ];
  for (const setting of [undefined, ...settings]) {
    if (setting) git(dir, '-c', setting, 'repack', '-adFq');
    await expectSameObjects((await open({ dir })).objects, dir);
    await expectSameObjects((await open({ fs: copyToMemory(dir), dir: '/repo' }, openPortably)).objects, dir);
  }
});

test('a pack is read at offsets over 2 GiB and over 4 GiB', async () => {
  const dir = emptyRepository();
  const [near, far, farther] = [12, 2 ** 31 + 5, 2 ** 32 + 7];
  const entries = [
    { text: 'near\n', offset: near, bytes: blobEntry('near\n') },
    { text: 'far\n', offset: far, bytes: blobEntry('far\n') },
    { text: 'nearer\n', offset: farther, bytes: offsetDeltaEntry(farther - near, delta('near\n', 4, 'er\n')) },
  ];
  const index = packIndex(entries.map(({ text, offset }) => ({ id: blobId(text), offset })));
  writeFiles(dir, { '.git/objects/pack/pack-sparse.idx': index, '.git/objects/pack/pack-sparse.pack': packHeader(3) });
  const descriptor = fs.openSync(join(dir, '.git/objects/pack/pack-sparse.pack'), 'r+');
  for (const { bytes, offset } of [...entries, { bytes: PACK_TRAILER, offset: farther + 100 }]) {
    fs.writeSync(descriptor, bytes, 0, bytes.length, offset);
  }
  fs.closeSync(descriptor);

  expect(git(dir, 'cat-file', 'blob', blobId('nearer\n'))).toBe('nearer');
  for (const fileSystem of [fs, { promises: fs.promises }]) {
    const { objects } = await open({ fs: fileSystem, dir });
    for (const { text } of entries.toReversed()) expect(await objects.read(blobId(text))).toEqual(blob(text));
  }
});

test('a chain of 12,000 deltas does not exhaust the stack', async () => {
  const dir = emptyRepository();
  const entries = [{ id: blobId('v0'), bytes: blobEntry('v0') }];
  for (let step = 1; step <= 12_000; step++) {
    const bytes = offsetDeltaEntry(entries[step - 1].bytes.length, delta(`v${step - 1}`, 1, `${step}`));
    entries.push({ id: blobId(`v${step}`), bytes });
  }
  const { pack, idx } = buildPack(entries);
  writeFiles(dir, { '.git/objects/pack/pack-deep.pack': pack, '.git/objects/pack/pack-deep.idx': idx });
  expect(await (await open({ dir })).objects.read(blobId('v12000'))).toEqual(blob('v12000'));
});

test('objects are found after git has repacked an open repository', async () => {
  const dir = smallRepository();
  git(dir, 'repack', '-adq');
  const { objects } = await open({ dir });
  await objects.read(git(dir, 'rev-parse', 'HEAD'));
  commit(dir, { later: 'later\n' });
  git(dir, 'gc', '-q');
  const texts = ['later\n', 'guide\n'];
  expect(await Promise.all(texts.map((text) => objects.read(blobId(text))))).toEqual(texts.map(blob));
});

test('objects are borrowed through a chain of alternates, relative, quoted or circular', async () => {
  const lender = smallRepository();
  const middle = scratchDirectory({
    'é/info/alternates': `# comment\n${lender}/.git/objects\n/no/such/directory\n.\n`,
  });
  const dir = emptyRepository();
  writeFiles(dir, { '.git/objects/info/alternates': `"../../../${middle.split('/').at(-1)}/\\303\\251"\n` });
  const { objects } = await open({ dir });
  expect(await objects.read(blobId('guide\n'))).toEqual(blob('guide\n'));
  expect(fs.existsSync(loosePath(dir, await objects.write(blob('guide\n'))))).toBe(false);
  expect(fs.existsSync(loosePath(dir, await objects.write(blob('own\n'))))).toBe(true);
});

test('a missing object is named', async () => {
  const { objects } = await open({ dir: emptyRepository() });
  await expect(objects.read(blobId('x'))).rejects.toMatchObject(failure('missing-object', new RegExp(blobId('x'))));
  expect(await objects.has(blobId('x'))).toBe(false);
});

test('replacements apply unless they are turned off', async () => {
  const dir = emptyRepository();
  commit(dir, { a: 'a', b: 'b' });
  git(dir, 'replace', blobId('a'), blobId('b'));
  expect(await (await open({ dir })).objects.read(blobId('a'))).toEqual(blob('b'));
  git(dir, 'pack-refs', '--all');
  expect(await (await open({ dir })).objects.read(blobId('a'))).toEqual(blob('b'));
  expect(await (await open({ dir, env: { GIT_NO_REPLACE_OBJECTS: '1' } })).objects.read(blobId('a'))).toEqual(
    blob('a'),
  );
});

describe('writing', () => {
  test.each([
    ['Node', undefined],
    ['isomorphic-git', openPortably],
  ])('through %s gives objects that git accepts', async (_name, opener) => {
    const dir = emptyRepository();
    const { objects } = await open({ dir }, opener);
    const ids = await Promise.all(['text\n', 'text\n', ''].map((text) => objects.write(blob(text))));
    expect(git(dir, 'cat-file', 'blob', ids[0])).toBe('text');
    expect(git(dir, 'count-objects', '-v')).toMatch(/^count: 2\n.*\ngarbage: 0\n/s);
    expect(runGit(dir, ['fsck', '--strict']).status).toBe(0);
  });

  test('renews an old unreachable object, so that git does not prune it', async () => {
    const dir = emptyRepository();
    const { objects } = await open({ dir });
    const id = await objects.write(blob('old'));
    fs.utimesSync(loosePath(dir, id), 1, 1);
    await objects.write(blob('old'));
    git(dir, 'prune', '--expire=1.week.ago');
    expect(git(dir, 'cat-file', 'blob', id)).toBe('old');
  });

  test('stores again a cached object that was pruned, or left empty by a crash', async () => {
    const dir = emptyRepository();
    const { objects } = await open({ dir });
    const [pruned, emptied] = [await objects.write(blob('pruned')), await objects.write(blob('emptied'))];
    git(dir, 'prune');
    writeFiles('/', { [loosePath(dir, emptied)]: '' });
    for (const text of ['pruned', 'emptied']) await objects.write(blob(text));
    expect(git(dir, 'show', pruned, emptied)).toBe('prunedemptied');
  });

  test('in a shared repository gives the permissions that git gives', async () => {
    for (const shared of ['group', 'all', '0640']) {
      const [ours, theirs] = [emptyRepository(`--shared=${shared}`), emptyRepository(`--shared=${shared}`)];
      const id = await (await open({ dir: ours })).objects.write(blob('x'));
      runGit(theirs, ['hash-object', '-w', '--stdin'], { input: 'x' });
      const modes = (dir: string) => ['', '..'].map((up) => fs.statSync(join(loosePath(dir, id), up)).mode.toString(8));
      expect(modes(ours)).toEqual(modes(theirs));
    }
  });
});

test('the cache stays within its limit, and keeps what is in use', () => {
  const cache = new ObjectCache<number>(100_000);
  for (let key = 0; key < 1000; key++) {
    cache.set(key, blob('x'.repeat(1000)));
    cache.get(0);
  }
  cache.set(1000, blob('x'.repeat(60_000)));
  expect([0, 1, 899, 999, 1000].filter((key) => cache.get(key))).toEqual([0, 999]);
});
