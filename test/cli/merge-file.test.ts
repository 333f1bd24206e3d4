import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runGit, runPlait, scratchDirectory } from '../support/run.js';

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
  const [plait, git] = [runPlait(directory, args), runGit(directory, args)];
  expect([plait.status, plait.bytes.toString('latin1')]).toEqual([git.status, git.bytes.toString('latin1')]);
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
  [['mine', 'base', 'picture'], 255, /^plait: Cannot merge binary files: mine/],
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
