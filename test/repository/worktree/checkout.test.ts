import fs from 'node:fs';
import { join } from 'node:path';
import { abortMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { isSafePath } from '../../../src/repository/worktree/safe-paths.js';
import { git, runGit, scratchDirectory, writeFiles } from '../../support/run.js';
import {
  build,
  CLEAN,
  CONFLICTING,
  type Edits,
  expectAsGit,
  expectRefusal,
  filesOf,
  inRepository,
  plaitMerge,
  stateOf,
  text,
} from '../../support/twins.js';

describe('files are written as git writes them', () => {
  const samples = {
    lf: 'a\nb\n',
    crlf: 'a\r\nb\r\n',
    mixed: 'a\r\nb\n',
    cr: 'a\rb\n',
    nul: '\0\n',
    odd: '\x01\n',
    eof: 'a\n\x1a',
  };
  const rules = [
    '',
    'text',
    '-text',
    'text=auto',
    'eol=crlf',
    'text eol=lf',
    'text=auto eol=crlf',
    'crlf=input',
    '-crlf',
  ];
  const endings: Edits = {
    '.gitattributes': rules.map((rule, index) => `${index}/* ${rule}\n`).join(''),
    ...Object.fromEntries(
      rules.flatMap((_, index) => Object.entries(samples).map(([name, content]) => [`${index}/${name}`, content])),
    ),
  };

  test.each<Record<string, string>>([
    {},
    { 'core.autocrlf': 'true' },
    { 'core.autocrlf': 'input' },
    { 'core.eol': 'crlf' },
  ])('line endings under incoming attributes and %j', async (config) => {
    const [reference, dir] = [0, 1].map(() => build({ base: { a: 'a' }, theirs: endings, config }));
    git(reference, 'merge', 'topic');
    await plaitMerge(dir);
    expect(filesOf(dir)).toEqual(filesOf(reference));
  });

  test('a CRLF checkout counts as unchanged, gets CRLF markers, and comes back on abort', async () => {
    const prepare = (dir: string) => fs.utimesSync(join(dir, 'both'), 1, 1);
    const scenario = { ...CONFLICTING, config: { 'core.autocrlf': 'true' }, prepare };
    const { dir } = await expectAsGit(scenario);
    expect(filesOf(dir).both).toContain('=======\r\n');
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(stateOf(build(scenario)));
  });

  test('core.fileMode false ignores the bit on disk', async () => {
    const prepare = (dir: string) => fs.chmodSync(join(dir, 'both'), 0o755);
    await expectAsGit({ ...CLEAN, config: { 'core.fileMode': 'false' }, prepare });
  });

  test('core.symlinks false writes links as files', async () => {
    const scenario = { base: { a: { link: 'x' } }, theirs: { a: { link: 'y' }, b: { link: 'z' } } };
    await expectAsGit({ ...scenario, config: { 'core.symlinks': 'false' } });
  });

  test.each([
    ['--cone', 'in/deep'],
    ['--no-cone', '*.md', '/in/', '!/in/deep/'],
  ])('a sparse checkout: %s', async (...args) => {
    const paths = ['top', 'in/a', 'in/deep/a', 'in/wide/a', 'out/a.md', 'out/both'];
    const all = (suffix: string, content: string) =>
      Object.fromEntries(paths.map((path) => [suffix ? `${path}${suffix}` : path, content]));
    await expectAsGit({
      base: all('', text()),
      ours: { 'out/both': 'ours\n' },
      theirs: { ...all('', text({ 1: 'theirs' })), ...all('.new', 'new\n') },
      prepare: (dir) => git(dir, 'sparse-checkout', 'set', ...args),
    });
  });
});

describe('nothing is written outside the work tree or into .git', () => {
  /** Puts on `topic` a directory of any name, which fast-import would not take. */
  function withDirectory(name: string) {
    const dir = build({ base: { config: 'planted\n' }, theirs: {} });
    const input = `${git(dir, 'ls-tree', 'main')}\n040000 tree ${git(dir, 'rev-parse', 'main^{tree}')}\t${name}\n`;
    const tree = runGit(dir, ['mktree'], { input }).stdout.trim();
    git(dir, 'branch', '-f', 'topic', git(dir, 'commit-tree', '-p', 'main', '-m', 'Plant', tree));
    return dir;
  }

  test.each(['..', '.git'])('a directory named %s', async (name) => {
    const dir = withDirectory(name);
    expect((await expectRefusal(dir, 'unsafe-path')).paths).toEqual([`${name}/config`]);
    expect(fs.readdirSync(join(dir, '..'))).toEqual(['repository']);
  });

  test('every spelling is known', () => {
    const unsafe = [
      '.',
      'a/../b',
      '/a',
      '.GiT/x',
      'a/.git',
      '.git. /x',
      'GIT~1/x',
      '.g\u200cit/x',
      '.git::$DATA/x',
      'a\\.git\\x',
    ];
    expect(unsafe.filter((path) => isSafePath(path, 0o100644, false))).toEqual([]);
    const notOnWindows = ['..\\x', 'c:x', 'a/NUL.txt', 'a./b'];
    expect(notOnWindows.filter((path) => isSafePath(path, 0o100644, true))).toEqual([]);
    const safe = ['.github/x', '.gitmodules', 'a.git/x', '...', 'git~2', ...notOnWindows];
    expect(safe.filter((path) => !isSafePath(path, 0o100644, false))).toEqual([]);
    expect(isSafePath('.gitmodules', 0o120000, false)).toBe(false);
  });

  test("git's directory under another name", async () => {
    const dir = build({ base: { a: 'a' }, theirs: { 'meta/hooks/post-merge': 'planted' } });
    fs.renameSync(join(dir, '.git'), join(dir, 'meta'));
    writeFiles(dir, { '.git': 'gitdir: meta\n' });
    await expect(plaitMerge(dir)).rejects.toMatchObject({ code: 'unsafe-path' });
  });

  test('a link in place of a parent directory', async () => {
    const outside = scratchDirectory({ gone: 'gone\n' });
    const prepare = (dir: string) => {
      fs.rmSync(join(dir, 'in'), { recursive: true });
      fs.symlinkSync(outside, join(dir, 'in'));
    };
    const base = { 'in/gone': 'gone\n' };
    await expectRefusal(build({ base, theirs: { 'in/new': 'new\n' }, prepare }), 'unsafe-path');
    await plaitMerge(build({ base, theirs: { in: null }, prepare }));
    expect(filesOf(outside)).toEqual({ gone: 'gone\n' });
  });

  describe('where case is ignored', () => {
    const config = { 'core.ignoreCase': 'true' };
    test.each<[string, Edits, Edits]>([
      ['two incoming files', {}, { File: '1', file: '2' }],
      ['an incoming file and ours', { 'Docs/a': '1' }, { 'docs/A': '2' }],
      ['a link and a directory', {}, { A: { link: '.git' }, 'a/config': '2' }],
      ['composed and decomposed letters', { '\u00e9': '1' }, { 'e\u0301': '2' }],
    ])('%s collide', async (_, base, theirs) => {
      await expectRefusal(build({ base, theirs, config }), 'unsafe-path');
    });

    test('a change of case, and directories that only share a name, do not', async () => {
      const dir = build({
        base: { file: '1', 'Docs/a': '2' },
        theirs: { file: null, File: '1', 'docs/b': '3' },
        config,
      });
      await plaitMerge(dir);
      expect(filesOf(dir)).toMatchObject({ File: '1', 'docs/b': '3' });
    });
  });
});
