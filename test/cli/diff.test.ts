import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createPainter } from '../../cli/diff/painter.js';
import { unifiedHunks } from '../../cli/diff/unified.js';
import { relatedTexts } from '../support/arbitraries.js';
import { runGit, runPlait, scratchDirectory } from '../support/run.js';

const plain = createPainter({ color: false, terminal: false });

it('makes hunks that git applies, for any two texts', () => {
  const pairs = fc.sample(relatedTexts().filter(({ base, ours }) => base !== ours));
  const directory = scratchDirectory(Object.fromEntries(pairs.map(({ base }, n) => [n, base])));
  const patches = pairs.map(({ base, ours }, n) => {
    const hunks = unifiedHunks(base, ours, {
      context: 1 + (n % 3),
      algorithm: 'lcs',
      wordDiff: undefined,
      paint: plain,
    });
    return `diff --git a/${n} b/${n}\n--- a/${n}\n+++ b/${n}\n${[...hunks].join('')}`;
  });
  expect(runGit(directory, ['apply', '--whitespace=nowarn'], { input: patches.join('') }).stderr).toBe('');
  expect(pairs.map((_, n) => readFileSync(join(directory, `${n}`), 'utf8'))).toEqual(pairs.map(({ ours }) => ours));
});

it.each(['two words.txt', 'café "x".txt'])('prints a patch that git applies to %s, byte for byte', (name) => {
  const [before, after] = [Buffer.from('a\r\n\xe9\r\nz', 'latin1'), Buffer.from('a\r\n\xe8\r\nz\n', 'latin1')];
  const directory = scratchDirectory({ [`old/${name}`]: before, [`new/${name}`]: after });
  const { status, bytes } = runPlait(directory, ['diff', `old/${name}`, `new/${name}`]);
  expect([status, runGit(join(directory, 'old'), ['apply', '-p2'], { input: bytes }).status]).toEqual([1, 0]);
  expect(readFileSync(join(directory, 'old', name))).toEqual(after);
});

it('marks words as git does', () => {
  const directory = scratchDirectory({
    a: 'keep\nthe quick brown fox\nkeep\ngone\n',
    b: 'keep\nthe slow brown fox jumps\nkeep\n',
  });
  const hunks = ({ stdout }) => stdout.slice(stdout.indexOf('@@'));
  expect(hunks(runPlait(directory, ['diff', '--word-diff', 'a', 'b']))).toBe(
    hunks(runGit(directory, ['diff', '--no-index', '--word-diff', 'a', 'b'])),
  );
});

it('colours on request', () => {
  const directory = scratchDirectory({ a: 'old\n', b: 'new\n' });
  expect(runPlait(directory, ['diff', '--color', 'a', 'b']).stdout).toContain(
    '\x1b[31m-old\x1b[m\n\x1b[32m+new\x1b[m\n',
  );
});

it('spells out control characters for a terminal', () => {
  expect(createPainter({ color: false, terminal: true })('\x1b[2J\x07\n', 'added')).toBe('^[[2J^G\n');
});

it('exits 0 for equal files, 1 for different binaries and 2 for a missing file', () => {
  const directory = scratchDirectory({ a: '\0a', b: '\0b' });
  expect(runPlait(directory, ['diff', 'a', 'a'])).toMatchObject({ status: 0, stdout: '' });
  expect(runPlait(directory, ['diff', 'a', 'b'])).toMatchObject({
    status: 1,
    stdout: 'Binary files a/a and b/b differ\n',
  });
  expect(runPlait(directory, ['diff', 'a', 'c']).status).toBe(2);
});
