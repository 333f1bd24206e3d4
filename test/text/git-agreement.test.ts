// Many seeded merges, as files of one pair of commits, so that git answers for all of them in one run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { merge } from 'plait-merge';
import { expect, it } from 'vitest';
import { relatedTexts, repetitiveLine } from '../support/arbitraries.js';
import { git, gitIsAtLeast, runGit, scratchDirectory } from '../support/run.js';

/** Older gits do not realign after sliding, which changes about one in a hundred of these merges. */
const isCurrentGit = gitIsAtLeast(2, 54);

function gitMerges(cases: Record<string, string>[], style: string, flags: string[]) {
  const directory = scratchDirectory();
  git(directory, 'init', '--quiet');
  const commit = (version: string) => [
    `commit refs/heads/${version}\ncommitter Test <test@example.com> 1700000000 +0000\ndata 0\n`,
    version === 'base' ? '' : 'from refs/heads/base\n',
    ...cases.map((texts, n) => `M 100644 inline ${n}\ndata ${Buffer.byteLength(texts[version])}\n${texts[version]}\n`),
  ];
  runGit(directory, ['fast-import', '--quiet'], { input: ['base', 'ours', 'theirs'].flatMap(commit).join('') });
  git(directory, 'checkout', '--quiet', 'ours');
  runGit(directory, ['-c', `merge.conflictStyle=${style}`, 'merge', '--no-commit', ...flags, 'theirs']);
  const labels = { ours: 'HEAD', base: git(directory, 'rev-parse', '--short', 'base'), theirs: 'theirs' };
  return { labels, contents: cases.map((_, n) => readFileSync(join(directory, `${n}`), 'utf8')) };
}

const unixLine = repetitiveLine.filter((line) => !line.includes('\r'));
const spacedLine = fc.constantFrom('a b\n', 'a  b\n', 'ab\n', 'a b \n', '\ta b\n', 'c\n', 'd\n', '\n', ' \n');
const withCrlf = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([version, text]) => [version, text.replaceAll('\n', '\r\n')]));
const repetitive = fc.oneof(relatedTexts(unixLine), relatedTexts(unixLine).map(withCrlf), relatedTexts(unixLine, 300));
const spaced = relatedTexts(spacedLine).filter((texts) => Object.values(texts).every((text) => text.endsWith('\n')));

it.each(
  [
    [repetitive, { style: 'merge' }],
    [repetitive, { style: 'diff3' }],
    [repetitive, { style: 'zdiff3' }],
    [repetitive, { favor: 'ours' }],
    [repetitive, { favor: 'theirs' }],
    [spaced, { whitespace: 'ignore-all-space' }],
    [spaced, { whitespace: 'ignore-space-change' }],
    [spaced, { whitespace: 'ignore-space-at-eol' }],
  ].map(([texts, options]) => ({ texts, options })),
)('histogram gives the bytes of git merge with $options', ({ texts, options }) => {
  const cases = fc.sample(texts);
  const strategy = options.favor ?? options.whitespace;
  const { labels, contents } = gitMerges(cases, options.style ?? 'merge', strategy ? ['-X', strategy] : []);
  const unlikeGit = cases.filter(
    (versions, n) => merge(versions, { ...options, labels, algorithm: 'histogram' }).content !== contents[n],
  );
  expect(unlikeGit.slice(isCurrentGit ? 0 : 5)).toEqual([]);
});

it.skipIf(!isCurrentGit)('by default, gives the conflicts and the clean results of git merge on repeated lines', () => {
  const cases = fc.sample(relatedTexts(fc.constantFrom('a\n', 'b\n', '\n'), 16), 1500);
  const { labels, contents } = gitMerges(cases, 'merge', []);
  const unlikeGit = (options) =>
    cases.flatMap((versions, n) => {
      const { clean, content } = merge(versions, { ...options, labels });
      return content === contents[n] ? [] : [{ bothConflict: !clean && contents[n].includes('<<<<<<<') }];
    });
  expect(unlikeGit({ algorithm: 'lcs' }).filter(({ bothConflict }) => !bothConflict).length).toBeGreaterThan(10);
  // Very rarely, realigning settles a tie otherwise than git does. Here that moves the edge of one conflict.
  expect([[], [{ bothConflict: true }]]).toContainEqual(unlikeGit({}));
});
