import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseIndex, printIndex } from '../../../src/repository/index/index-format.js';
import { SHA1 } from '../../../src/tree/object-format.js';
import { git, runGit, writeFiles } from '../../support/run.js';
import { build, CLEAN, CONFLICTING, expectAsGit, expectSound, plaitMerge } from '../../support/twins.js';

const sha1 = { format: SHA1, checksum: async (bytes: Uint8Array) => createHash('sha1').update(bytes).digest('hex') };
const indexOf = (dir: string) => new Uint8Array(fs.readFileSync(join(dir, '.git/index')));
const withoutChecksum = (bytes: Uint8Array) => bytes.slice().fill(0, -20);

/** An index with a cache of trees, a settled conflict, a very long path and, from version 3, extended flags. */
function richIndex(version: number) {
  const dir = build(CONFLICTING);
  runGit(dir, ['merge', 'topic']);
  git(dir, 'add', 'both');
  git(dir, 'update-index', '--add', '--cacheinfo', `100644,${git(dir, 'rev-parse', ':both')},${'long'.repeat(1100)}`);
  if (version > 2) git(dir, 'update-index', '--skip-worktree', 'other');
  git(dir, 'update-index', '--index-version', String(version));
  git(dir, 'write-tree');
  return indexOf(dir);
}

describe.each([2, 3, 4])('version %i', (version) => {
  test('prints back as git wrote it, with or without a checksum', async () => {
    const bytes = richIndex(version);
    expect(bytes[7]).toBe(version);
    expect(await printIndex(await parseIndex(bytes, sha1), sha1)).toEqual(bytes);
    expect(await printIndex(await parseIndex(withoutChecksum(bytes), sha1), sha1)).toEqual(bytes);
  });

  test('damaged, is an error; with no checksum to tell, an error or a well-formed index', async () => {
    const bytes = richIndex(version);
    // Most of the middle is the long path.
    const position = fc.oneof(fc.nat(250), fc.integer({ min: bytes.length - 450, max: bytes.length - 21 }));
    const property = fc.asyncProperty(position, fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      const flipped = bytes.with(at, bytes[at] ^ flip);
      for (const damaged of [flipped, bytes.subarray(0, at)]) {
        await expect(parseIndex(damaged, sha1)).rejects.toMatchObject({ code: 'corrupt' });
      }
      for (const damaged of [flipped, bytes.subarray(0, at)].map(withoutChecksum)) {
        const parsed = await parseIndex(damaged, sha1).catch((error) => {
          expect(['corrupt', 'unsupported']).toContain(error.code);
        });
        if (!parsed) continue;
        const reread = await parseIndex(await printIndex(parsed, sha1), sha1);
        expect(reread.table.filter(() => true)).toEqual(parsed.table.filter(() => true));
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 80) });
  });
});

test('a merge keeps version 4, and drops the caches that it would make stale', async () => {
  const config = { 'index.version': '4', 'core.untrackedCache': 'true', 'index.recordEndOfIndexEntries': 'true' };
  const { dir } = await expectAsGit({ ...CLEAN, config, prepare: (twin) => git(twin, 'status') });
  const index = Buffer.from(indexOf(dir));
  expect([index[7], index.includes('UNTR'), index.includes('EOIE')]).toEqual([4, false, false]);
  expectSound(dir);
});

test('after a merge, git needs to reread no file and rehash no tree', async () => {
  const dir = build(CLEAN);
  await plaitMerge(dir);
  expect(git(dir, 'diff-files')).toBe('');
  expect((await parseIndex(indexOf(dir), sha1)).cacheTree.known?.id).toBe(git(dir, 'rev-parse', 'HEAD^{tree}'));
});

test('an edit made in the second of the last index stays visible to git under a newer index', async () => {
  const dir = build({ ...CLEAN, config: { 'core.trustCtime': 'false' } });
  const date = (path: string) => fs.utimesSync(join(dir, path), 1e9, 1e9);
  date('other');
  git(dir, 'add', 'other');
  writeFiles(dir, { other: 'OTHER\n' });
  date('other');
  date('.git/index');
  await plaitMerge(dir);
  expect(git(dir, 'status', '-s')).toBe(' M other');
});
