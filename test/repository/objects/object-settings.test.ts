import fs from 'node:fs';
import { expect, test } from 'vitest';
import { openRepository as openPortably } from '../../../src/git/index.js';
import { commit, emptyRepository, failure, open, smallRepository } from '../../support/repositories.js';
import { git, writeFiles } from '../../support/run.js';

const blob = { type: 'blob' as const, content: new TextEncoder().encode('text\n'.repeat(200)) };
const loosePath = (dir: string, id: string) => `${dir}/.git/objects/${id.slice(0, 2)}/${id.slice(2)}`;

test('an object found only in a cruft pack is written loose, so that gc keeps it', async () => {
  const dir = smallRepository();
  const id = await (await open({ dir })).objects.write(blob);
  const longAgo = new Date(Date.now() - 20 * 86_400_000);
  fs.utimesSync(loosePath(dir, id), longAgo, longAgo);
  git(dir, 'gc', '-q', '--cruft', '--prune=30.days.ago');
  expect(fs.existsSync(loosePath(dir, id))).toBe(false);
  await (await open({ dir })).objects.write(blob);
  git(dir, 'gc', '-q', '--cruft');
  expect(git(dir, 'cat-file', '-t', id)).toBe('blob');
});

test.each([
  ['Node', undefined],
  ['a browser', openPortably],
])('core.looseCompression overrides core.compression on %s', async (_, opener) => {
  const isCompressed = async (settings: string) => {
    const dir = emptyRepository();
    fs.appendFileSync(`${dir}/.git/config`, `[core]\n${settings}\n`);
    const id = await (await open({ dir }, opener)).objects.write(blob);
    expect(git(dir, 'cat-file', '-s', id)).toBe('1000');
    return fs.statSync(loosePath(dir, id)).size < blob.content.length;
  };
  expect([await isCompressed('compression = 0'), await isCompressed('looseCompression = -1\ncompression = 0')]).toEqual(
    [false, true],
  );
  await expect(isCompressed('compression = 12')).rejects.toMatchObject(failure('bad-config', /core\.compression/));
});

test('by default an object is compressed only if it is larger than a block of the disk', async () => {
  const dir = emptyRepository();
  const { objects } = await open({ dir });
  const sizeOnDisk = async (length: number) => {
    const id = await objects.write({ type: 'blob', content: new Uint8Array(length).fill(0x61) });
    expect(git(dir, 'cat-file', 'blob', id)).toBe('a'.repeat(length));
    return fs.statSync(loosePath(dir, id)).size;
  };
  expect(await sizeOnDisk(4075)).toBe(4096);
  for (const length of [4076, 600_000]) expect(await sizeOnDisk(length)).toBeLessThan(length / 10);
});

test('the environment can move the files that rewrite history', async () => {
  const dir = emptyRepository();
  const [first, second] = [commit(dir, {}, 'first'), commit(dir, {}, 'second')];
  writeFiles(dir, { list: `${second}\n` });
  git(dir, 'update-ref', `refs/other/${first}`, second);
  const { objects } = await open({ dir, env: { GIT_SHALLOW_FILE: 'list', GIT_REPLACE_REF_BASE: 'refs/other/' } });
  expect([...(await objects.shallowCommits())]).toEqual([second]);
  expect(await objects.read(first)).toEqual(await objects.read(second));
  const { revisions } = await open({ dir, env: { GIT_GRAFT_FILE: 'list' } });
  await expect(revisions.commit('HEAD~')).rejects.toMatchObject(failure('unknown-revision', /parent/));
  await expect(open({ dir, env: { GIT_REFERENCE_BACKEND: 'postgres://elsewhere' } })).rejects.toMatchObject(
    failure('unsupported', /GIT_REFERENCE_BACKEND/),
  );
});
