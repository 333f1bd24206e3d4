import fc from 'fast-check';
import { mergeBranch } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { Config } from '../../../../src/repository/config/config.js';
import { refRecord } from '../../../../src/repository/refs/reftable/records.js';
import { reftableSettings } from '../../../../src/repository/refs/reftable/settings.js';
import { Table } from '../../../../src/repository/refs/reftable/table.js';
import { writeTable } from '../../../../src/repository/refs/reftable/write-table.js';
import { OBJECT_FORMATS, SHA1 } from '../../../../src/tree/object-format.js';
import { copyToMemory, failure, open } from '../../../support/repositories.js';
import { git } from '../../../support/run.js';
import { build, CLEAN, inRepository } from '../../../support/twins.js';
import { fixture, HASHES, listing, TABLES } from './support.js';

const DEFAULTS = reftableSettings(new Config([]));

async function create(refs, name: string) {
  await refs.update(name, { id: (await refs.resolve('HEAD')).id, expected: undefined, message: 'made' });
}

describe.each(HASHES)('the %s tables that git wrote', (hash) => {
  test('hold the refs and reflogs that git lists', async () => {
    const { openRefs, expected } = fixture(hash);
    const refs = await openRefs();
    expect(await listing(refs)).toEqual(expected);
    expect(await refs.readValue('refs/remotes/origin/HEAD')).toBe('refs/remotes/origin/main');
    for (const name of ['refs/heads/gone', 'refs/tags/t40', 'refs/tags/t', 'refs/zzz', 'A']) {
      expect(await refs.readValue(name)).toBeUndefined();
    }
  });

  test('are written again byte for byte, as far as the compressed logs', () => {
    const { memory, tables } = fixture(hash);
    const format = OBJECT_FORMATS.find(({ name }) => name === hash);
    const bytes = new Uint8Array(memory.readFileSync(`${TABLES}/${tables()[0]}`));
    const table = new Table('table', bytes, format);
    const content = { ...table.frame, refs: [...table.refs('')], logs: [...table.logs('')] };
    const written = writeTable(content, format, { ...DEFAULTS, blockSize: 320 });
    expect(Math.min(table.frame.refIndex, table.frame.objects)).toBeGreaterThan(0);
    expect(written.subarray(0, table.frame.logs)).toEqual(bytes.subarray(0, table.frame.logs));
    const unindexed = writeTable(content, format, { ...DEFAULTS, blockSize: 320, indexesObjects: false });
    expect(new Table('table', unindexed, format).frame.objects).toBe(0);
  });

  test('lose nothing when they are compacted into one', async () => {
    const { memory, openRefs, expected, tables } = fixture(hash, '[reftable]\ngeometricFactor = 255\n');
    const refs = await openRefs();
    const mark = await refs.reflogMark('HEAD');
    await create(refs, 'refs/zzz');
    expect(tables()).toHaveLength(1);
    expect(memory.readdirSync(TABLES)).toEqual([...tables(), 'tables.list']);
    expect(await listing(await openRefs())).toEqual({
      ...expected,
      refs: [...expected.refs, expect.stringMatching(/zzz/)],
    });
    expect(await refs.reflogMark('HEAD')).toBe(mark);
  });
});

test('any refs come back from a table, whatever its blocks are like', () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[ab/]{1,12}$/), { maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(
      names,
      fc.integer({ min: 100, max: 500 }),
      fc.integer({ min: 1, max: 20 }),
      (given, blockSize, every) => {
        const id = (at: number) => (at % 40).toString(16).padStart(40, '0');
        const refs = given
          .toSorted()
          .map((name, at) => refRecord(name, at % 5 ? { id: id(at) } : undefined, 2 ** 40 + at));
        const content = { minUpdateIndex: 2 ** 40, maxUpdateIndex: 2 ** 41, refs, logs: [] };
        const table = new Table(
          'table',
          writeTable(content, SHA1, { ...DEFAULTS, blockSize, restartInterval: every }),
          SHA1,
        );
        for (const prefix of ['', 'ab', 'b/', 'c']) {
          expect([...table.refs(prefix)]).toEqual(refs.filter(({ key }) => key.startsWith(prefix)));
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('the stack stays short, and a deletion goes on hiding what an older table has', async () => {
  const { openRefs, tables } = fixture('sha1');
  const refs = await openRefs();
  await refs.writeRootRef('ORIG_HEAD', undefined);
  for (let count = 0; count < 60; count++) {
    await create(refs, `refs/heads/new${count}`);
    expect(tables().length).toBeLessThanOrEqual(6);
    for (const name of ['ORIG_HEAD', 'refs/tags/t40']) expect(await refs.readValue(name)).toBeUndefined();
  }
  expect(await refs.namesIn('refs/heads')).toHaveLength(65);
});

test('a table that another program is compacting is left to it', async () => {
  const { memory, openRefs, tables } = fixture('sha1', '[reftable]\ngeometricFactor = 255\n');
  const [oldest, locked] = tables();
  memory.writeFileSync(`${TABLES}/${locked}.lock`, '');
  await create(await openRefs(), 'refs/heads/new');
  expect(tables()).toEqual([oldest, locked, expect.any(String)]);
  expect(memory.existsSync(`${TABLES}/${locked}.lock`)).toBe(true);
});

test('a reader starts again when the tables that it was about to read are compacted', async () => {
  const { memory, openRefs } = fixture('sha1', '[reftable]\ngeometricFactor = 255\n');
  let interrupt = async () => create(await openRefs(), 'refs/heads/new');
  async function readFile(path: string, ...rest) {
    if (path.endsWith('.ref')) {
      await interrupt();
      interrupt = async () => {};
    }
    return memory.promises.readFile(path, ...rest);
  }
  const refs = await openRefs({ promises: Object.assign(Object.create(memory.promises), { readFile }) });
  expect(await refs.readValue('refs/heads/new')).toBe((await refs.resolve('HEAD')).id);
});

test('writers take turns, and only one can move a ref from a given value', async () => {
  const { openRefs } = fixture('sha1', '[reftable]\nlockTimeout = -1\n');
  const writers = await Promise.all(Array.from({ length: 6 }, () => openRefs()));
  await Promise.all(writers.map((refs, at) => create(refs, `refs/heads/own/${at}`)));
  expect(await writers[0].namesIn('refs/heads/own')).toHaveLength(6);
  const outcomes = await Promise.allSettled(writers.map((refs) => create(refs, 'refs/heads/one')));
  expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual([...Array(5).fill('changed-meanwhile'), undefined]);
});

test('without core.logAllRefUpdates, only the stash and the reflogs that exist get entries', async () => {
  const refs = await fixture('sha1', '[core]\nlogAllRefUpdates = false\n').openRefs();
  const [id, mark] = [await refs.readValue('refs/tags/t11'), await refs.reflogMark('HEAD')];
  const lengths: number[] = [];
  for (const name of ['refs/heads/new', 'refs/heads/emptied', 'refs/heads/main']) {
    await refs.update(name, { id, expected: await refs.readValue(name), message: 'moved' });
    lengths.push((await refs.reflog(name)).length);
  }
  expect(lengths).toEqual([0, 1, 5]);
  expect(await refs.reflogMark('HEAD')).not.toBe(mark);

  const files = (await open({ dir: build({ ...CLEAN, config: { 'core.logAllRefUpdates': 'false' } }) })).refs;
  await create(files, 'refs/stash');
  expect(await files.reflog('refs/stash')).toHaveLength(1);
});

test.each([
  'blockSize = 17m',
  'blockSize = 60',
  'restartInterval = 65536',
  'geometricFactor = 300',
  'lockTimeout = -2',
])('reftable.%s is refused by name, and nothing changes', async (setting) => {
  const { memory, openRefs } = fixture('sha1', `[reftable]\n${setting}\n`);
  const before = memory.readdirSync(TABLES);
  const refusal = failure('bad-config', new RegExp(`reftable.${setting.split(' ')[0]}`));
  await expect(create(await openRefs(), 'refs/heads/new')).rejects.toMatchObject(refusal);
  expect(memory.readdirSync(TABLES)).toEqual(before);
});

test('no ref may be the directory of another', async () => {
  const refs = await fixture('sha1').openRefs();
  for (const name of ['refs/heads/main/below', 'refs/remotes/origin']) {
    await expect(create(refs, name)).rejects.toMatchObject(failure('invalid-argument', /exists/));
  }
});

test('a merge in memory makes the commit that git makes, and keeps ORIG_HEAD in the table', async () => {
  const dir = build(CLEAN);
  const [main, topic] = git(dir, 'rev-parse', 'main', 'topic').split('\n');
  const memory = copyToMemory(dir);
  const values = {
    HEAD: { target: 'refs/heads/main' },
    'refs/heads/main': { id: main },
    'refs/heads/topic': { id: topic },
  };
  const refs = Object.entries(values).map(([name, value]) => refRecord(name, value, 1));
  memory.mkdirSync(TABLES);
  memory.writeFileSync(
    `${TABLES}/1.ref`,
    writeTable({ minUpdateIndex: 1, maxUpdateIndex: 1, refs, logs: [] }, SHA1, DEFAULTS),
  );
  memory.writeFileSync(`${TABLES}/tables.list`, '1.ref\n');
  memory.appendFileSync(
    '/repo/.git/config',
    '[core]\nrepositoryFormatVersion = 1\n[extensions]\nrefStorage = reftable\n',
  );

  await inRepository('/repo', (repository) => mergeBranch(repository, { theirs: 'topic' }), memory);
  git(dir, 'merge', 'topic');
  const merged = git(dir, 'rev-parse', 'HEAD');
  expect((await listing((await open({ fs: memory, dir: '/repo' })).refs)).refs).toEqual([
    `HEAD ${merged}`,
    `ORIG_HEAD ${main}`,
    `refs/heads/main ${merged}`,
    `refs/heads/topic ${topic}`,
  ]);
  expect(memory.existsSync('/repo/.git/ORIG_HEAD')).toBe(false);
});
