import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteReader } from '../../../src/repository/byte-reader.js';
import { printBitmap, readBitmap } from '../../../src/repository/index/ewah.js';
import { loadIndex } from '../../../src/repository/index/index-storage.js';
import { validateEntries } from '../../../src/repository/index/validate-entries.js';
import { failure, open } from '../../support/repositories.js';
import { git } from '../../support/run.js';
import * as twins from '../../support/twins.js';

const { build, CLEAN, CONFLICTING, expectAsGit, expectRefusal, expectSound, plaitMerge, shell, stateOf } = twins;

const filler = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`many/${1000 + n}`, 'x']));
const split = (scenario: twins.Scenario, script = 'git update-index --split-index'): twins.Scenario => ({
  ...scenario,
  base: { ...scenario.base, ...filler },
  prepare: (dir) => shell(dir, script),
});
const sharedFiles = (dir: string) => fs.readdirSync(`${dir}/.git`).filter((name) => name.startsWith('sharedindex.'));
const indexOf = (dir: string) => fs.readFileSync(`${dir}/.git/index`);

test.each([
  ['an index that is split stays so', {}, 1],
  ['maxPercentChange starts a new shared file', { 'splitIndex.maxPercentChange': '0', 'index.version': '4' }, 2],
])('%s', async (_name, config, count) => {
  const scenario = split({ ...CLEAN, config });
  await expectAsGit(scenario);
  const dir = build(scenario);
  const before = sharedFiles(dir).length;
  await plaitMerge(dir);
  expect([sharedFiles(dir).length - before + 1, indexOf(dir).length < 1000]).toEqual([count, true]);
  expectSound(dir);
});

test.each([true, false])('core.splitIndex=%s decides over what the index was', async (isSplit) => {
  const script = `git update-index --${isSplit ? 'no-' : ''}split-index; git config core.splitIndex ${isSplit}`;
  const { dir } = await expectAsGit(split(CLEAN, script));
  expect(indexOf(dir).includes('link')).toBe(isSplit);
});

test('git and Plait take turns at a conflict, with SHA-256 and version 4', async () => {
  const scenario = split({ ...CONFLICTING, objectFormat: 'sha256', config: { 'index.version': '4' } });
  const { reference, dir } = await expectAsGit(scenario);
  for (const twin of [reference, dir]) shell(twin, 'git checkout --theirs both; git commit -qam done');
  expect(stateOf(dir)).toEqual(stateOf(reference));
  expectSound(dir);
});

test('a missing shared file is named, and nothing changes', async () => {
  const dir = build(split(CLEAN, 'git update-index --split-index; rm .git/sharedindex.*'));
  expect(await expectRefusal(dir, 'corrupt')).toMatchObject(failure('corrupt', /sharedindex.*is missing/));
});

test('a bitmap reads back as it was printed', () => {
  const property = fc.property(fc.uniqueArray(fc.nat(300)), (positions) => {
    positions.sort((a, b) => a - b);
    expect(readBitmap(new ByteReader(printBitmap(positions)), 301)).toEqual(positions);
  });
  fc.assert(property);
});

test.each([
  // Whole words of deleted and of untouched entries, a replacement, an addition and three stages.
  [
    'split',
    'git rm -q many/10* many/11[0-4]*; git commit -qm less; git merge topic; git update-index --chmod=+x other',
  ],
  ['sparse', 'git sparse-checkout set --sparse-index in'],
])(
  'a damaged %s index is an error; with no checksum to tell, an error or a well-formed index',
  async (kind, script) => {
    const config = { 'splitIndex.maxPercentChange': '100', 'core.splitIndex': String(kind === 'split') };
    const dir = build(
      split(
        { ...CONFLICTING, config },
        `touch -t 200101010000 many/*; git update-index --refresh --split-index; ${script}`,
      ),
    );
    const parts = await open({ dir });
    const bytes = new Uint8Array(indexOf(dir));
    expect(indexOf(dir).includes(kind === 'split' ? 'link' : 'sdir')).toBe(true);
    const listed = (await loadIndex(parts)).table
      .filter(() => true)
      .map(({ mode, id, stage, path }) => `${mode.toString(8).padStart(6, '0')} ${id} ${stage}\t${path}`);
    expect(listed.join('\n')).toBe(git(dir, 'ls-files', '--stage', '--sparse'));

    const load = (damaged: Uint8Array) => {
      fs.writeFileSync(parts.indexPath, damaged);
      return loadIndex(parts);
    };
    const property = fc.asyncProperty(fc.nat(bytes.length - 21), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      for (const damaged of [bytes.with(at, bytes[at] ^ flip), bytes.slice(0, at)]) {
        await expect(load(damaged)).rejects.toMatchObject({ code: 'corrupt' });
        const loaded = await load(damaged.fill(0, -20)).catch((error) => {
          expect(['corrupt', 'unsupported']).toContain(error.code);
        });
        if (loaded) validateEntries(loaded.table, loaded);
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 150) });
  },
);

test.each([
  [{ 'feature.manyFiles': 'true' }, 4, true],
  [{ 'feature.manyFiles': 'true', 'index.version': '2', 'index.skipHash': 'false' }, 2, false],
  [{ 'index.version': '4' }, 4, false],
  [{ 'index.skipHash': 'true' }, 2, true],
])('with %o, a new index has version %i', async (config, version, skipsHash) => {
  const dir = build({ ...CLEAN, config, prepare: (it) => shell(it, 'git switch -q --orphan new; rm .git/index') });
  await plaitMerge(dir);
  expect([
    indexOf(dir)[7],
    indexOf(dir)
      .subarray(-20)
      .every((byte) => byte === 0),
  ]).toEqual([version, skipsHash]);
  expect(git(dir, 'status', '-s')).toBe('');
});
