import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mergeOptionsOf } from '../../cli/merge/options.js';
import { git, runGit, runPlait } from '../support/run.js';
import { fork, lines, repositoryWith } from '../tree/support/histories.js';

const awkward = (content: string) =>
  Object.fromEntries(['d/é "x"', 'd/e/tab\t\x1b', 'raw\udcff'].map((path) => [path, content]));
const history = {
  ...fork({ ...awkward('a\n'), f: lines('f') }, { ...awkward('b\n'), g: lines('f') }, awkward('c\n')),
  clean: { files: { ...awkward('a\n'), f: lines('f', { 0: 'edited' }) }, parents: ['base'] },
  stranger: { files: { f: 'other\n' } },
};

/** Cuts the one sentence of these merges that is in Plait's own words, and the end of another. */
const withoutFreeText = (output: Buffer) =>
  output.toString('latin1').replace(/(CONFLICT \(rename\/delete\):|and modified in \w+\.) .*/g, '$1');

function expectAsGit(directory: string, args: string[], input?: string) {
  const [actual, expected] = [runPlait, runGit].map((run) => run(directory, ['merge-tree', ...args], { input }));
  expect(withoutFreeText(actual.bytes)).toBe(withoutFreeText(expected.bytes));
  expect([actual.status, actual.stderr]).toEqual([expected.status, '']);
}

describe("prints git's bytes, but for the sentences that no tool parses", () => {
  test.each([
    'ours clean',
    '--messages ours clean',
    '--write-tree ours theirs',
    '-z ours theirs',
    '--name-only --no-messages theirs ours',
    '--allow-unrelated-histories clean stranger',
  ])('in a bare repository for %s', async (args) => {
    expectAsGit((await repositoryWith(history)).directory, args.split(' '));
  });

  test('for --stdin', async () => {
    expectAsGit((await repositoryWith(history)).directory, ['--stdin'], 'ours theirs\nours clean\n');
  });

  test('from a subdirectory with core.quotePath off, changing nothing', async () => {
    const settings = { 'core.quotePath': 'false' };
    const { directory } = await repositoryWith(history, { settings, files: { 'd/e/mine': '' } });
    expectAsGit(join(directory, 'd/e'), ['ours', 'theirs']);
    expect(git(directory, 'status', '--porcelain')).toBe('?? d/');
  });
});

test('takes a base from --merge-base or from an input line, and -X options', async () => {
  const { directory } = await repositoryWith(history);
  const theirs = git(directory, 'rev-parse', 'theirs^{tree}');
  expect(runPlait(directory, ['merge-tree', '--merge-base=ours', 'ours', 'theirs']).stdout).toBe(`${theirs}\n`);
  const input = 'ours -- ours theirs\nclean theirs\n';
  const { stdout } = runPlait(directory, ['merge-tree', '--stdin', '--name-only', '--no-messages', '-Xtheirs'], {
    input,
  });
  expect(stdout).toMatch(new RegExp(`^1\0${theirs}\0\0${0}\0\\w{40}\0f\0\0$`));
});

test.each([
  ['ours', /two commits/],
  ['ours nowhere', /nowhere/],
  ['ours stranger', /--allow-unrelated-histories/],
  ['--stdin', /Cannot read the input line 'one\^\['/],
])('exits with 2 and says why for %s', async (args, reason) => {
  const { directory } = await repositoryWith(history);
  const { status, stdout, stderr } = runPlait(directory, ['merge-tree', ...args.split(' ')], { input: 'one\x1b\n' });
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(reason)]);
});

describe('-X', () => {
  test.each([
    ['ours theirs', { favor: 'theirs' }],
    ['ignore-all-space ignore-space-at-eol', { whitespace: 'ignore-all-space' }],
    ['find-renames no-renames', { renames: false }],
    ['no-renames find-renames=75%', { renames: true, renameThreshold: 0.75 }],
    ['rename-threshold=05', { renames: true, renameThreshold: 0.05 }],
    ['find-renames=0.9', { renames: true, renameThreshold: 0.9 }],
    ['patience', { algorithm: 'histogram' }],
    ['diff-algorithm=myers', { algorithm: 'lcs' }],
  ])('%s', (values, options) => expect(mergeOptionsOf({ strategyOption: values.split(' ') })).toEqual(options));

  test.each(['supertree', 'ours=1', 'find-renames=most', 'diff-algorithm=best'])('refuses %s', (value) => {
    expect(() => mergeOptionsOf({ strategyOption: [value] })).toThrow(value.split('=').at(-1));
  });
});

test('--quiet prints nothing, and tells by its status', async () => {
  const { directory } = await repositoryWith(history);
  const quietly = (...args: string[]) => runPlait(directory, ['merge-tree', '--quiet', ...args]);
  expect(quietly('ours', 'clean')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(quietly('ours', 'theirs')).toMatchObject({ status: 1, stdout: '', stderr: '' });
  expect(quietly('--messages', 'ours', 'theirs')).toMatchObject({ status: 2, stdout: '' });
});
