import fs from 'node:fs';
import { abortMerge, continueMerge } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { Index } from '../../../src/repository/index/index-file.js';
import { parseIndex } from '../../../src/repository/index/index-format.js';
import { open } from '../../support/repositories.js';
import { git, runGit } from '../../support/run.js';
import * as twins from '../../support/twins.js';

const { build, expectAsGit, expectSound, inRepository, plaitMerge, shell, stateOf, text } = twins;

const CLEAN: twins.Scenario = {
  base: { 'in/a': text(), 'out/a/both': text(), 'out/b/same': 'b', 'out/gone/c': 'c', 'out-x': 'x', 'far/d/e': 'e' },
  ours: { 'out/a/both': text({ 1: 'ours' }) },
  theirs: {
    'in/a': 'a',
    'out/a/both': text({ 9: 'theirs' }),
    'out/gone/c': null,
    'new/f/g': 'g',
    'new2/m': { submodule: '1' },
  },
  // `git fsck` expands any sparse index, and would say so.
  config: { 'advice.sparseIndexExpanded': 'false' },
  prepare: (dir) => git(dir, 'sparse-checkout', 'set', '--sparse-index', 'in'),
};
const CONFLICTING = { ...CLEAN, ours: { 'out/a/both': text({ 9: 'ours' }) } };

/** The entries as stored, which git would expand or collapse before listing them. */
async function storedPaths(dir: string) {
  const { table } = await parseIndex(fs.readFileSync(`${dir}/.git/index`), (await open({ dir })).objects);
  return table
    .filter(() => true)
    .map(({ path }) => path)
    .join(' ');
}

test.each([
  ['a merge', CLEAN],
  [
    'a fast-forward with SHA-256 and version 4',
    { ...CLEAN, ours: undefined, objectFormat: 'sha256', config: { ...CLEAN.config, 'index.version': '4' } },
  ],
] as const)('%s leaves the index as sparse as git does', async (_name, scenario) => {
  const { dir } = await expectAsGit(scenario);
  expect(await storedPaths(dir)).toBe('far/ in/a new/ new2/m out-x out/');
  const rewritten = runGit(dir, ['update-index', '--force-write-index'], { env: { GIT_TEST_CHECK_CACHE_TREE: '1' } });
  expect([rewritten.status, git(dir, 'write-tree')]).toEqual([0, git(dir, 'rev-parse', 'HEAD^{tree}')]);
  expectSound(dir);
});

test('a conflict outside the cone opens only its own directories, and git finishes it', async () => {
  const { reference, dir } = await expectAsGit(CONFLICTING);
  expect(await storedPaths(dir)).toBe('far/ in/a new/f/g new2/m out-x out/a/both out/a/both out/a/both out/b/');
  for (const twin of [reference, dir]) shell(twin, 'echo done >out/a/both; git add --sparse out; git commit --no-edit');
  expect(stateOf(dir)).toEqual(stateOf(reference));
  expect(git(dir, 'show', 'HEAD:out/a/both')).toBe('done');
  expectSound(dir);
});

test.each([
  ['Plait', (dir: string) => plaitMerge(dir)],
  ['git', (dir: string) => shell(dir, 'git merge topic')],
])('aborting a merge that %s began closes the directories again', async (_name, merge) => {
  const dir = build(CONFLICTING);
  const [state, stored] = [stateOf(dir), await storedPaths(dir)];
  await merge(dir);
  await inRepository(dir, abortMerge);
  expect([await storedPaths(dir), stateOf(dir)]).toEqual([stored, state]);
});

test('git can show a conflict in which a directory outside the cone displaces a file', async () => {
  const { result } = await expectAsGit({ ...CLEAN, ours: { new: 'file' } });
  expect(result.conflicts).toMatchObject([{ kind: 'directory/file' }]);
});

test('Plait commits what git staged in collapsed directories', async () => {
  const dir = build(CLEAN);
  git(dir, 'merge', '--no-commit', 'topic');
  const tree = git(dir, 'write-tree');
  await inRepository(dir, (repository) => continueMerge(repository));
  expect(git(dir, 'rev-parse', 'HEAD^{tree}')).toBe(tree);
});

test('a hidden path is never taken for an untracked one, and finding it opens no other directory', async () => {
  const index = await Index.read(await open({ dir: build(CLEAN) }));
  expect(() => index.entryOf('out/a/both')).toThrow(/not expanded/);
  await index.expand([{ path: 'out/a/both' }]);
  expect(index.entryOf('out/a/both')).toMatchObject({ skipWorktree: true, mode: 0o100644 });
  for (const path of ['out/b/same', 'far/d/e']) expect(() => index.entryOf(path)).toThrow(/not expanded/);
});
