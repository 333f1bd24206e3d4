import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { git, runPlait, scratchDirectory, writeFiles } from '../support/run.js';
import { branches, branchesOf, conflicted, LINE_BY_LINE, lines, marked, TWO_CONFLICTS } from './support.js';

const read = (dir, path) => readFileSync(join(dir, path), 'utf8');
const unmerged = (dir) => git(dir, 'diff', '--name-only', '--diff-filter=U');

function twoFiles() {
  const [base, ours, theirs] = ['base', 'ours', 'theirs'].map((version) => ({
    'a dir/two.txt': TWO_CONFLICTS[version],
    'easy.ini': LINE_BY_LINE[version],
  }));
  return conflicted(branches(base, ours, theirs));
}

describe('in a repository', () => {
  test('it lists the conflicts, for people and for programs, and changes nothing', () => {
    const dir = twoFiles();
    const before = git(dir, 'diff');
    const stdout = 'a dir/two.txt: 2 conflicts, at lines 2, 14\neasy.ini: 1 conflict, at line 1\n';
    expect(runPlait(dir, ['resolve'])).toMatchObject({ status: 1, stdout });
    const { operation, files } = JSON.parse(runPlait(dir, ['resolve', '--json']).stdout);
    expect(operation).toMatchObject({ kind: 'merge', names: { ours: 'main', theirs: 'topic' } });
    expect(files[0].conflicts[0]).toMatchObject({ line: 2, base: 'one\n', ours: 'ONE\n', theirs: 'uno\n' });
    expect(files[1].conflicts[0].suggestions[0].content).toBe(lines('a=2 b=2'));
    expect(git(dir, 'diff')).toBe(before);
  });

  test('--ours keeps clean changes and edits by hand, and --whole keeps neither', () => {
    const dir = twoFiles();
    writeFiles(dir, { 'a dir/two.txt': `${read(dir, 'a dir/two.txt')}mine\n` });
    expect(runPlait(join(dir, 'a dir'), ['resolve', '--ours', 'two.txt']).status).toBe(0);
    expect(git(dir, 'show', ':a dir/two.txt')).toBe(lines('a ONE b c d E f g h TWO i mine').trim());
    expect(unmerged(dir)).toBe('easy.ini');
    git(dir, 'checkout', '-m', 'a dir/two.txt');
    const { status, stderr } = runPlait(dir, ['resolve', '--ours', '--whole', '.']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('plait merge --continue')]);
    expect(read(dir, 'a dir/two.txt')).toBe(TWO_CONFLICTS.ours);
  });

  test('--auto settles what it is sure of, and says by which rule', () => {
    const dir = twoFiles();
    expect(runPlait(dir, ['resolve', '--auto'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^auto: easy.ini:1: .*\(.+\)/),
    });
    expect([unmerged(dir), read(dir, 'easy.ini')]).toEqual(['a dir/two.txt', lines('a=2 b=2')]);
  });

  test('damaged markers are reported, and not staged', () => {
    const dir = conflicted(branchesOf(TWO_CONFLICTS));
    writeFiles(dir, { 'file.txt': read(dir, 'file.txt').replace('>>>>>>> topic\n', '') });
    expect(runPlait(dir, ['resolve', '--theirs', 'file.txt'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('out of place'),
    });
    expect(unmerged(dir)).toBe('file.txt');
  });
});

describe('outside one', () => {
  test('a lone file is settled, and shorter markers in it stay text', () => {
    const quoted = marked(LINE_BY_LINE).toString();
    const dir = scratchDirectory({ f: quoted + marked(TWO_CONFLICTS, { markerSize: 11 }) });
    expect(runPlait(dir, ['resolve', '--theirs', 'f']).status).toBe(0);
    expect(read(dir, 'f')).toBe(quoted + TWO_CONFLICTS.theirs);
  });

  test('--files merges into a new output, and leaves the inputs', () => {
    const dir = scratchDirectory(TWO_CONFLICTS);
    const args = ['resolve', '--files', 'base', 'ours', 'theirs', 'out'];
    expect([runPlait(dir, args).status, existsSync(join(dir, 'out'))]).toEqual([1, false]);
    expect(runPlait(dir, [...args, '--ours']).status).toBe(0);
    expect([read(dir, 'out'), read(dir, 'ours')]).toEqual([lines('a ONE b c d E f g h TWO i'), TWO_CONFLICTS.ours]);
  });

  test('--files does not call an output settled only because it has no markers', () => {
    const dir = scratchDirectory({ ...TWO_CONFLICTS, out: 'stale' });
    expect(runPlait(dir, ['resolve', '--files', 'base', 'ours', 'theirs', 'out']).status).toBe(1);
    expect(read(dir, 'out')).toBe('stale');
  });

  test.each([
    [[], /not .*git repository/i],
    [['missing'], /'missing'.*does not exist/],
    [['directory'], /is a directory/],
    [['--ours'], /name the paths/],
    [['--files', 'a', 'b'], /BASE OURS THEIRS OUTPUT/],
  ])('resolve %j is refused', (args, message) => {
    const dir = scratchDirectory();
    mkdirSync(join(dir, 'directory'));
    expect(runPlait(dir, ['resolve', ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
