import fs from 'node:fs';
import { join } from 'node:path';
import { createFsFromVolume, Volume } from 'memfs';
import { mergeCommits, openRepository } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { partsOf } from '../../../src/repository/repository.js';
import { git, writeFiles } from '../../support/run.js';
import { CASES } from '../../tree/support/cases.js';
import { filesOf, fork, lines, link, repositoryWith } from '../../tree/support/histories.js';
import { outcomeOf, outcomesInGit } from '../../tree/support/reference.js';

const conflicting = fork({ f: 'a\n' }, { f: 'b\n' }, { f: 'c\n' });
const renamed = CASES['an edited rename and an edit'].history;

describe('attributes act as in git', () => {
  const driver = 'cat %O %B >> %A; echo %P %L 100%% >> %A';
  test.each([
    ['f merge=union', {}],
    ['f merge=binary', {}],
    ['f -merge', {}],
    ['* binary', {}],
    ['f merge=unknown', {}],
    ['f conflict-marker-size=12', {}],
    ['f conflict-marker-size=-3', {}],
    ['g merge', { 'merge.default': 'union' }],
    ['f merge', { 'merge.default': 'union' }],
    ['f merge=mine', { 'merge.mine.driver': driver }],
    ['f merge=mine', { 'merge.mine.driver': `${driver}; exit 1` }],
    ['f merge=mine', { 'merge.mine.driver': driver, 'merge.mine.recursive': 'binary' }],
  ])('%s with %o', async (attributes, settings) => {
    const { history } = CASES['merge bases that conflict'];
    const { directory, merge } = await repositoryWith(history, { settings, files: { '.gitattributes': attributes } });
    expect([outcomeOf(await merge())]).toEqual(outcomesInGit(directory, [['ours', 'theirs']]));
    expect(fs.readdirSync(directory).sort()).toEqual(['.git', '.gitattributes']);
  });

  test('a driver gets names and labels as text', async () => {
    const name = "$(touch x) it's %A";
    const history = fork({ [name]: 'a' }, { [name]: 'b' }, { [name]: 'c' });
    const settings = { 'merge.default': 'mine', 'merge.mine.driver': 'printf "%%s|" %P %X %Y > "%A"' };
    const { directory, merge } = await repositoryWith(history, { settings });
    const { tree } = await merge({ labels: { ours: '`id`' } });
    expect(filesOf(directory, tree)).toEqual({ [name]: `${name}|\`id\`|theirs|` });
  });

  test('the driver that plait setup registers starts no process', async () => {
    const settings = { 'merge.default': 'plait', 'merge.plait.driver': 'exit 1' };
    const { merge } = await repositoryWith(CASES['edits far apart'].history, { settings });
    expect((await merge()).clean).toBe(true);
  });
});

describe('options', () => {
  test('favor settles lines, binaries and links, but no deletion', async () => {
    const files = (text: string) => ({ text, binary: `\0${text}`, link: link(text) });
    const history = fork({ ...files('a'), gone: 'a' }, files('b'), { ...files('c'), gone: 'c' });
    const { directory, merge } = await repositoryWith(history);
    const { tree, conflicts } = await merge({ favor: 'theirs' });
    expect(filesOf(directory, tree)).toEqual({ ...files('c'), gone: 'c' });
    expect(conflicts).toMatchObject([{ path: 'gone', kind: 'modify/delete' }]);
  });

  test('labels, style and marker size override the settings', async () => {
    const { directory, merge } = await repositoryWith(conflicting, { settings: { 'merge.conflictStyle': 'merge' } });
    const { tree } = await merge({ style: 'diff3', markerSize: 3, labels: { base: 'then', ours: 'HEAD' } });
    expect(filesOf(directory, tree).f).toBe('<<< HEAD\nb\n||| then\na\n===\nc\n>>> theirs\n');
  });

  test.each([
    [{ renames: false }, {}, false],
    [{}, { 'merge.renames': 'false' }, false],
    [{}, { 'diff.renames': 'false' }, false],
    [{}, { 'diff.renames': 'false', 'merge.renames': 'copies' }, true],
    [{ renames: true }, { 'merge.renames': 'false' }, true],
    [{ renameThreshold: 0.95 }, {}, false],
    [{ renameThreshold: 0.85 }, {}, true],
  ])('%o with %o follows a rename: %s', async (options, settings, clean) => {
    const { merge } = await repositoryWith(renamed, { settings });
    expect((await merge(options)).clean).toBe(clean);
  });

  test('without renames, a moved directory is not followed', async () => {
    const { merge } = await repositoryWith(CASES['a directory renamed and edited'].history);
    expect((await merge({ renames: false })).conflicts.map(({ path }) => path)).toEqual(['old/a', 'old/b']);
  });

  test('the rename limit says what it should have been', async () => {
    const { merge } = await repositoryWith(CASES['too many files to compare'].history);
    const { warnings } = await merge({ renameLimit: 1 });
    expect(warnings).toMatchObject([{ kind: 'rename-limit', message: expect.stringContaining('at least 2') }]);
  });

  test('warnings name their path, and strict makes conflicts of them', async () => {
    const read = (name: string) => ({ 'd/f': fs.readFileSync(`fixtures/cases/same-line-twice/${name}`, 'utf8') });
    const { merge } = await repositoryWith(fork(read('base'), read('ours'), read('theirs')));
    expect(await merge()).toMatchObject({ clean: true, warnings: [{ path: 'd/f', kind: 'duplicate-addition' }] });
    expect(await merge({ strict: true })).toMatchObject({ clean: false, conflicts: [{ path: 'd/f' }] });
  });

  test('auto reports what it settled, by path and line', async () => {
    const files = (version: string) => ({ 'd/package.json': `{\n  "version": "${version}"\n}\n` });
    const { directory, merge } = await repositoryWith(fork(files('1.0.0'), files('1.0.1'), files('1.1.0')));
    const { tree, resolutions } = await merge({ auto: true });
    expect(filesOf(directory, tree)).toEqual(files('1.1.0'));
    expect(resolutions).toMatchObject([{ path: 'd/package.json', lines: { start: 1, end: 2 } }]);
  });

  test('an explicit base makes a cherry-pick or a revert, of commits or of trees', async () => {
    const { directory, merge } = await repositoryWith({
      ...fork({ f: lines('f') }, { f: lines('f'), mine: '' }, { f: lines('f'), unwanted: '' }),
      fix: { files: { f: lines('f', { 0: 'fixed' }), unwanted: '' }, parents: ['theirs'] },
    });
    const picked = await merge({ base: 'fix~1', theirs: 'fix' });
    expect(filesOf(directory, picked.tree)).toEqual({ f: lines('f', { 0: 'fixed' }), mine: '' });
    expect(picked.bases).toEqual([git(directory, 'rev-parse', 'theirs')]);
    const reverted = await merge({ base: 'fix', ours: picked.tree, theirs: 'fix~1' });
    expect(reverted.tree).toBe(git(directory, 'rev-parse', 'ours^{tree}'));
  });

  test('a text over 256 MiB is merged as a binary', async () => {
    const { directory, repository, merge } = await repositoryWith(conflicting);
    const { objects } = partsOf(repository);
    const [read, huge] = [objects.read.bind(objects), git(directory, 'rev-parse', 'theirs:f')];
    const content = new Uint8Array(2 ** 28 + 1).fill(0x61, 0, 10_000);
    objects.read = async (id) => (id === huge ? { type: 'blob', content } : read(id));
    expect((await merge()).conflicts).toMatchObject([{ path: 'f', kind: 'binary' }]);
  });
});

describe('on memfs', () => {
  async function inMemory(settings = {}) {
    const { directory } = await repositoryWith(renamed, { settings });
    const memory = createFsFromVolume(Volume.fromJSON({ '/r': null }));
    for (const path of fs.readdirSync(directory, { recursive: true }) as string[]) {
      if (fs.statSync(join(directory, path)).isDirectory()) memory.mkdirSync(`/r/${path}`, { recursive: true });
      else memory.writeFileSync(`/r/${path}`, fs.readFileSync(join(directory, path)));
    }
    const repository = await openRepository({ fs: memory, gitdir: '/r' });
    return { directory, merging: mergeCommits(repository, { ours: 'ours', theirs: 'theirs' }) };
  }

  test('gives the same tree', async () => {
    const { directory, merging } = await inMemory();
    expect((await merging).tree).toBe(git(directory, 'merge-tree', 'ours', 'theirs'));
  });

  test('refuses a driver that is a program', async () => {
    const { merging } = await inMemory({ 'merge.default': 'mine', 'merge.mine.driver': 'true' });
    await expect(merging).rejects.toMatchObject({ code: 'unsupported', paths: ['d/g'] });
  });
});

describe('refusals', () => {
  test('unrelated histories, with advice for a shallow clone', async () => {
    const { directory, merge } = await repositoryWith({ ...conflicting, stranger: { files: {} } });
    await expect(merge({ theirs: 'stranger' })).rejects.toMatchObject({ code: 'unrelated-histories' });
    expect((await merge()).bases).toHaveLength(1);
    writeFiles(directory, { shallow: `${git(directory, 'rev-parse', 'ours')}\n` });
    await expect(merge()).rejects.toThrow(/--unshallow/);
  });

  test('an unknown marker style', async () => {
    const { merge } = await repositoryWith(conflicting, { settings: { 'merge.conflictStyle': 'fancy' } });
    await expect(merge()).rejects.toMatchObject({ code: 'bad-config' });
  });

  test('wrong arguments, by name', async () => {
    const { repository, merge } = await repositoryWith(conflicting);
    const wrong = {
      ...{ ours: undefined, theirs: 1, base: null, style: 'x', onConflict: 'ours', onProgress: {}, signal: null },
      ...{ renames: 'no', renameThreshold: 50, renameLimit: 0.5, directoryRenames: 'yes', commit: {} },
    };
    for (const [name, value] of Object.entries(wrong)) {
      const error = { code: 'invalid-argument', message: expect.stringContaining(name) };
      await expect(merge({ [name]: value })).rejects.toMatchObject(error);
    }
    await expect(mergeCommits(repository, undefined)).rejects.toThrow(/^options must be/);
    await expect(mergeCommits({}, {})).rejects.toThrow(/^repository must be/);
  });
});
