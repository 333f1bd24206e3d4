import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { git, plaitPath, runGit, runPlait, scratchDirectory, writeFiles } from '../support/run.js';

const text = (name: string) =>
  Buffer.from(`caf\xe9\n${name}\nshared\n}\n}\n}\n}\n${name}\n1\n2\n3\n4\n${name}`, 'latin1');
const conflicting = {
  mine: text('mine'),
  base: Buffer.from(`${text('base').toString('latin1').replace('shared\n', '')}`, 'latin1'),
  yours: text('yours'),
};
const names = ['mine', 'base', 'yours'];

it.each([
  '',
  '--diff3',
  '--zdiff3',
  '--ours',
  '--theirs',
  '--union',
  '--ours --theirs',
  '--marker-size=12',
  '-q -L one -L two -L three --diff3',
])('prints what git prints, with the same status, for -p %s', (flags) => {
  const directory = scratchDirectory(conflicting);
  const args = ['merge-file', '-p', ...flags.split(' ').filter(Boolean), ...names];
  const [plait, byGit] = [runPlait(directory, args), runGit(directory, args)];
  expect([plait.status, plait.bytes.toString('latin1')]).toEqual([byGit.status, byGit.bytes.toString('latin1')]);
  expect(readFileSync(join(directory, 'mine'))).toEqual(conflicting.mine);
});

it('replaces the file through a link, keeping its mode and leaving nothing behind', () => {
  const directory = scratchDirectory({ real: 'A\nb\nc\n', base: 'a\nb\nc\n', yours: 'a\nb\nC\n' });
  chmodSync(join(directory, 'real'), 0o775);
  symlinkSync('real', join(directory, 'mine'));
  expect(runPlait(directory, ['merge-file', ...names])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(join(directory, 'real'), 'utf8')).toBe('A\nb\nC\n');
  expect([statSync(join(directory, 'real')).mode & 0o777, lstatSync(join(directory, 'mine')).isSymbolicLink()]).toEqual(
    [0o775, true],
  );
  expect(readdirSync(directory).sort()).toEqual(['base', 'mine', 'real', 'yours']);
});

it('counts conflicts up to 127', () => {
  const many = (name: string) => Array.from({ length: 130 }, (_, n) => `${name}\na${n}\nb\nc\nd\n`).join('');
  const directory = scratchDirectory(Object.fromEntries(names.map((name) => [name, many(name)])));
  expect(runPlait(directory, ['merge-file', ...names]).status).toBe(127);
});

it.each([
  [['mine', 'base'], 129, /missing required argument/],
  [['--diff-algorithm=quick', ...names], 129, /Allowed choices are/],
  [['-La', '-Lb', '-Lc', '-Ld', ...names], 129, /only three labels/],
  [['mine', 'base', 'absent'], 255, /^plait: Cannot read 'absent': it does not exist/],
  [['mine', 'base', 'picture'], 255, /^plait: mine is binary/],
])('refuses %j with status %i, and changes nothing', (args, status, message) => {
  const directory = scratchDirectory({ ...conflicting, picture: '\0' });
  expect(runPlait(directory, ['merge-file', ...args])).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(readFileSync(join(directory, 'mine'))).toEqual(conflicting.mine);
});

it('warns of a doubled statement, and conflicts on it with --strict', () => {
  const directory = scratchDirectory({ mine: 'pay()\na\n', base: 'a\n', yours: 'a\npay()\n' });
  expect(runPlait(directory, ['merge-file', '-p', ...names])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: mine: Lines 1 to 3/),
  });
  expect(runPlait(directory, ['merge-file', '-pq', '--strict', ...names])).toMatchObject({ status: 1, stderr: '' });
});

it('reports what --auto settled', () => {
  const version = (number: string) => `{\n  "version": "${number}"\n}\n`;
  const directory = scratchDirectory({ mine: version('1.0.1'), base: version('1.0.0'), yours: version('1.1.0') });
  expect(runPlait(directory, ['merge-file', '-p', '--auto', '--path=package.json', ...names])).toMatchObject({
    status: 0,
    stdout: version('1.1.0'),
    stderr: expect.stringMatching(/^auto: package.json:2: /),
  });
});

it('merges cleanly what git merge does, although a shortest diff conflicts', () => {
  const directory = scratchDirectory({ mine: 'a\ne\nf\nm\nf\ne\n', base: 'e\ne\nf\n', yours: 'e\ne\nj\nh\nf\n' });
  expect(runPlait(directory, ['merge-file', '-p', ...names])).toMatchObject({
    status: 0,
    stdout: 'a\ne\nj\nh\nf\nm\nf\ne\n',
  });
  expect(runPlait(directory, ['merge-file', '-p', '--diff-algorithm=myers', ...names]).status).toBe(1);
});

describe('merge.conflictStyle', () => {
  const withBase = '<<<<<<< mine\ns\no\n||||||| base\nb\n=======\ns\nt\n>>>>>>> yours\n';
  const trimmed = 's\n<<<<<<< mine\no\n||||||| base\nb\n=======\nt\n>>>>>>> yours\n';
  const plain = 's\n<<<<<<< mine\no\n=======\nt\n>>>>>>> yours\n';

  function withUserStyle(style: string) {
    const files = { mine: 's\no\n', base: 'b\n', yours: 's\nt\n', config: `[merge]\nconflictStyle = ${style}\n` };
    const directory = scratchDirectory(files);
    const env = { GIT_CONFIG_GLOBAL: join(directory, 'config') };
    const mergeFile = (...args: string[]) => runPlait(directory, ['merge-file', '-p', ...args], { env });
    return { directory, mergeFile };
  }

  it("is the user's outside a repository, and the repository's inside one", () => {
    const { directory, mergeFile } = withUserStyle('diff3');
    expect(mergeFile(...names)).toMatchObject({ status: 1, stdout: withBase, stderr: '' });
    git(directory, 'init', '--quiet');
    git(directory, 'config', 'merge.conflictStyle', 'zdiff3');
    expect(mergeFile(...names)).toMatchObject({ status: 1, stdout: trimmed, stderr: '' });
  });

  it.each([
    ['--no-diff3', plain],
    ['--zdiff3', trimmed],
    ['--union', 's\no\ns\nt\n'],
  ])('set to diff3, gives way to or combines with %s', (flag, expected) => {
    expect(withUserStyle('diff3').mergeFile(flag, ...names).stdout).toBe(expected);
  });

  it('is refused by name when it is unknown, but not read for a clean merge', () => {
    const { mergeFile } = withUserStyle('fancy');
    expect(mergeFile(...names)).toMatchObject({ status: 255, stderr: expect.stringMatching(/Style is 'fancy'/) });
    expect(mergeFile('mine', 'base', 'base')).toMatchObject({ status: 0, stderr: '' });
  });

  it("is the user's, with a warning, in a repository that cannot be opened", () => {
    const { directory, mergeFile } = withUserStyle('diff3');
    git(directory, 'init', '--quiet');
    git(directory, 'config', 'core.repositoryFormatVersion', '9');
    expect(mergeFile(...names)).toMatchObject({ stdout: withBase, stderr: expect.stringMatching(/was not read/) });
  });
});

it.each(['--driver', ''])('as the merge driver "merge-file %s", leaves conflicts and never fails the merge', (flag) => {
  const directory = scratchDirectory();
  function commit(name: string) {
    const many = Array.from({ length: 130 }, (_, n) => `${name}\na${n}\nb\nc\nd\n`).join('');
    writeFiles(directory, { picture: `\0${name}`, many, wide: `${name}\n` });
    git(directory, 'add', '.');
    git(directory, 'commit', '--quiet', '-m', name);
  }
  git(directory, 'init', '--quiet', '--initial-branch=main');
  writeFiles(directory, { '.gitattributes': '* merge=plait\nwide conflict-marker-size=20000\n' });
  commit('base');
  git(directory, 'checkout', '--quiet', '-b', 'topic');
  commit('theirs');
  git(directory, 'checkout', '--quiet', 'main');
  commit('ours');
  const driver = `'${process.execPath}' '${plaitPath}' merge-file ${flag} --marker-size %L %A %O %B; s=$?; echo $s >>statuses; exit $s`;
  expect(runGit(directory, ['-c', `merge.plait.driver=${driver}`, 'merge', 'topic']).status).toBe(1);
  expect(readFileSync(join(directory, 'statuses'), 'utf8').trim().split('\n').sort()).toEqual(['1', '1', '127']);
  expect(git(directory, 'diff', '--name-only', '--diff-filter=U')).toBe('many\npicture\nwide');
  expect(readFileSync(join(directory, 'picture'), 'utf8')).toBe('\0ours');
});
