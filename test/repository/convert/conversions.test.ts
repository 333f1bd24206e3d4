import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import {
  abortMerge,
  type ConflictChange,
  continueMerge,
  readConflictedFile,
  readConflicts,
  saveConflictedFile,
} from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { PacketChannel } from '../../../src/repository/convert/packets.js';
import { emptyRepository } from '../../support/repositories.js';
import { git, projectRoot, writeFiles } from '../../support/run.js';
import {
  build,
  expectAsGit,
  expectRefusal,
  expectSound,
  filesOf,
  inRepository,
  plaitMerge,
  readIfThere,
  type Scenario,
  shell,
  stateOf,
  text,
} from '../../support/twins.js';

const SWAP_CASE = 'tr a-zA-Z A-Za-z';
const PROCESS = {
  'filter.x.process': `"${process.execPath}" "${projectRoot}/test/repository/convert/filter-server.js"`,
};

function withAttribute(attribute: string, config = {}, isConflicted = false): Scenario {
  return {
    base: {
      '.gitattributes': `* ${attribute}\n.git* !filter !ident !working-tree-encoding\n`,
      both: text({ 5: '$Id$ café' }),
    },
    ours: { both: text({ 5: '$Id$ café', [isConflicted ? 9 : 1]: 'ours' }) },
    theirs: {
      both: text({ 5: '$Id$ café', 9: 'theirs' }),
      "it's new": 'new\n',
      empty: '',
      large: 'large\n'.repeat(30_000),
    },
    config,
  };
}

const change = (dir: string, wanted: ConflictChange) =>
  inRepository(dir, async (repository) => {
    const [unmerged] = (await readConflicts(repository)).unmerged;
    return saveConflictedFile(repository, await readConflictedFile(repository, unmerged), wanted);
  });

describe.each<[string, Record<string, string>]>([
  ['filter=x', { 'filter.x.smudge': `echo %f; ${SWAP_CASE}`, 'filter.x.clean': `tail -n +2 | ${SWAP_CASE}` }],
  ['filter=x eol=crlf', PROCESS],
  ['ident', {}],
  ['working-tree-encoding=UTF-16LE-BOM eol=crlf', {}],
  ['working-tree-encoding=ISO-8859-1 ident', {}],
])('under %s', (attribute, config) => {
  test('a clean merge is as in git', async () => {
    await expectAsGit(withAttribute(attribute, config));
  });

  test('a conflict is as in git, and so are its resolution and its abort', async () => {
    const { dir, reference } = await expectAsGit(withAttribute(attribute, config, true));
    await change(dir, { action: 'write', content: Buffer.from(text({ 5: '$Id$ café', 9: 'theirs' })), stage: true });
    shell(reference, 'git checkout --theirs both; git add both');
    expect(stateOf(dir)).toEqual(stateOf(reference));
    await inRepository(dir, abortMerge);
    git(reference, 'merge', '--abort');
    expect(stateOf(dir)).toEqual(stateOf(reference));
  });
});

const inEncoding = (name: string): Scenario => ({
  base: { '.gitattributes': `file working-tree-encoding=${name}\n`, file: 'да\n' },
  theirs: { file: 'нет\n' },
  prepare: (dir) => fs.utimesSync(join(dir, 'file'), 1, 1),
});

test.each(['UTF-16BE', 'UTF-32BE', 'SHIFT-JIS', 'CP1251'])('%s is written and read as by git', async (name) => {
  await expectAsGit(inEncoding(name));
});

// What git does with these names depends on the iconv that it was built with. The bytes are those of glibc's.
test.each([
  ['UTF-16', 'fffe3d04350442040a00'],
  ['UTF-32', 'fffe00003d04000035040000420400000a000000'],
])('%s is written little-endian, and read in the order that git wrote', async (name, bytes) => {
  const dir = build(inEncoding(name));
  await plaitMerge(dir);
  expect(fs.readFileSync(join(dir, 'file'), 'hex')).toBe(bytes);
  expect(git(dir, 'hash-object', 'file')).toBe(git(dir, 'rev-parse', 'HEAD:file'));
});

test('the name of an encoding may be in lower case, and lack its hyphen', async () => {
  const dir = build({ base: { '.gitattributes': 'new working-tree-encoding=utf16be\n' }, theirs: { new: 'нет\n' } });
  await plaitMerge(dir);
  expect(fs.readFileSync(join(dir, 'new'), 'hex')).toBe('043d04350442000a');
});

test('ident expands what git expands', async () => {
  const forms = '$Id$ $Id: old $ $Id:old$ $Id:$ $Id: two words $ $Id: a\nb $ $Idle$ $Id$Id$ $Id';
  await expectAsGit({ base: { '.gitattributes': 'file ident\n' }, theirs: { file: `${forms}\n` } });
});

test('an edit is still in the way behind a conversion, and a file in the wrong encoding is not staged', async () => {
  const dir = build(withAttribute('working-tree-encoding=UTF-16', {}, true));
  writeFiles(dir, { both: 'saved as UTF-8\n' });
  await expectRefusal(dir, 'uncommitted-changes');
  git(dir, 'checkout', 'both');
  await plaitMerge(dir);
  writeFiles(dir, { both: 'saved as UTF-8\n' });
  await expect(change(dir, { action: 'stage' })).rejects.toThrow(/'both' is not in UTF-16 with a byte order mark/);
});

test('an unknown encoding is refused by name', async () => {
  const dir = build({ base: { '.gitattributes': 'new working-tree-encoding=klingon\n' }, theirs: { new: 'new\n' } });
  expect((await expectRefusal(dir, 'unsupported')).message).toContain('klingon');
});

describe('a filter', () => {
  const adding = (name: string, config: Record<string, string>): Scenario => ({
    base: { '.gitattributes': 'in/* filter=x\n', first: 'old\n' },
    theirs: { first: 'new\n', 'in/0': 'zero\n', [`in/${name}`]: 'text\n', 'in/z': 'last\n' },
    config,
  });
  const FAILURES: [string, Record<string, string>][] = [
    ['exits', { 'filter.x.smudge': 'echo half; exit 1' }],
    ['is-missing', { 'filter.x.process': 'no-such-filter 2>/dev/null' }],
    ['has-no-command', { 'filter.x.clean': 'cat' }],
    ...['error', 'abort', 'crash', 'late'].map((name): [string, typeof PROCESS] => [name, PROCESS]),
  ];

  test('is started once for all files', async () => {
    const dir = build(adding('more', PROCESS));
    await plaitMerge(dir);
    expect(readIfThere(join(dir, '../starts'))).toBe('started\n');
  });

  test.each(FAILURES)('that is required and fails leaves nothing changed: %s', async (name, config) => {
    const error = await expectRefusal(
      build(adding(name, { ...config, 'filter.x.required': 'true' })),
      'program-failed',
    );
    expect(error.message).toMatch(/filter 'x' could not smudge "in\/.*filter\.x/);
  });

  test.each(FAILURES.filter(([name]) => name !== 'is-missing'))(
    'that is not required is passed by, as in git: %s',
    async (name, config) => {
      const [reference, dir] = [build(adding(name, config)), build(adding(name, config))];
      shell(reference, 'git merge topic');
      await plaitMerge(dir);
      expect(filesOf(dir)).toEqual(filesOf(reference));
    },
  );

  test('that no setting defines is ignored', async () => {
    await expectAsGit(adding('more', {}));
  });

  test('that sends damaged packets gets an error, never a hang', async () => {
    const property = fc.asyncProperty(
      fc.string({ unit: fc.constantFrom('0', '00', '000', '4', '5', 'f', 'x') }),
      async (sent) => {
        const pieces = [Buffer.from(sent)];
        const channel = new PacketChannel({ read: async () => pieces.pop(), write() {} });
        const outcome = await channel.receiveContent().then(
          () => 'whole',
          ({ code }) => code,
        );
        expect(outcome).toMatch(sent.includes('0000') ? /whole|program-failed/ : /program-failed/);
      },
    );
    await fc.assert(property);
  });
});

describe('with real filters', () => {
  const lacks = (program: string) => spawnSync(program, ['--version']).status !== 0;
  function diverged(setUp: string) {
    const dir = emptyRepository();
    const commit = (content: string, name = 'both.bin') =>
      `printf ${content} > ${name}; git add -A; git commit -qm ${content}`;
    const script = [
      setUp,
      commit('base'),
      'git switch -qc clean',
      commit('new', 'new.bin'),
      'git switch -qc topic',
      commit('theirs!'),
      'git switch -q main',
      commit('ours'),
    ];
    expect(shell(dir, `set -e; ${script.join('; ')}`).status).toBe(0);
    return dir;
  }
  async function expectMerges(dir: string, stored: RegExp) {
    await plaitMerge(dir, { theirs: 'clean' });
    expect([filesOf(dir)['new.bin'], git(dir, 'status', '-s')]).toEqual(['new', '']);
    expect(await plaitMerge(dir)).toMatchObject({ conflicts: [{ path: 'both.bin', kind: 'binary' }] });
    expect(filesOf(dir)['both.bin']).toBe('ours');
    const file = await change(dir, { action: 'take', side: 'theirs' });
    await inRepository(dir, continueMerge);
    expect([filesOf(dir)['both.bin'], git(dir, 'status', '-s')]).toEqual(['theirs!', '']);
    expect(git(dir, 'show', 'HEAD:both.bin')).toMatch(stored);
    expectSound(dir);
    return file;
  }
  const LFS = "git lfs install --local --skip-repo; git lfs track '*.bin'";

  test.skipIf(lacks('git-lfs'))('Git LFS: a conflict is a choice between two files', async () => {
    const file = await expectMerges(diverged(LFS), /^version .*size 7$/s);
    expect(file.lfsSizes).toEqual({ base: 4, ours: 4, theirs: 7 });
  });

  test.skipIf(lacks('git-lfs'))("Git LFS: the pointer lines that git's merge leaves are never staged", async () => {
    const dir = diverged(LFS);
    shell(dir, 'git merge topic');
    await expect(change(dir, { action: 'stage' })).rejects.toMatchObject({ code: 'unresolved-conflicts' });
  });

  test.skipIf(lacks('git-crypt'))('git-crypt', async () => {
    await expectMerges(diverged("git-crypt init; echo '*.bin filter=git-crypt' > .gitattributes"), /^.GITCRYPT/);
  });
});

test('LFS pointers are never merged by their lines, even where LFS is not installed', async () => {
  const pointer = (digit: number) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${String(digit).repeat(64)}\nsize ${digit}\n`;
  const dir = build({
    base: { '.gitattributes': 'big filter=lfs merge=lfs -text\n', big: pointer(1) },
    ours: { big: pointer(2) },
    theirs: { big: pointer(3) },
  });
  expect(await plaitMerge(dir, { auto: true })).toMatchObject({ conflicts: [{ kind: 'binary' }] });
  expect(filesOf(dir).big).toBe(pointer(2));
  expect((await change(dir, { action: 'reopen' })).lfsSizes).toEqual({ base: 1, ours: 2, theirs: 3 });
});

describe('renormalizing', () => {
  const crlf = (changes = {}) => text(changes).replaceAll('\n', '\r\n');
  const normalized = (changes = {}) => ({ '.gitattributes': '* text=auto\n', both: text(changes), gone: text() });
  const edited = (changes = {}) => ({ both: crlf(changes), gone: null });
  const base = { both: crlf(), gone: crlf() };

  test.each<[string, Scenario]>([
    ['our side normalized', { base, ours: normalized({ 1: 'one' }), theirs: edited({ 9: 'nine' }) }],
    ['their side normalized', { base, ours: edited({ 9: 'nine' }), theirs: normalized({ 1: 'one' }) }],
    ['with a conflict', { base, ours: normalized({ 9: 'one' }), theirs: edited({ 9: 'nine' }) }],
  ])('is as in git: %s', async (_, scenario) => {
    await expectAsGit(scenario, ['-Xrenormalize', 'topic'], { renormalize: true });
  });

  test('follows merge.renormalize, and passes files through their filter', async () => {
    await expectAsGit({
      base: { both: text() },
      ours: { '.gitattributes': 'both filter=x\n', both: text({ 1: 'one' }).toUpperCase() },
      theirs: { both: text({ 9: 'nine' }) },
      config: { 'merge.renormalize': 'true', 'filter.x.clean': 'tr a-z A-Z' },
    });
  });
});
