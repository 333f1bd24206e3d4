import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DIRECTORY_LEVELS } from '../../src/tree/compare-directories.js';
import { editTree } from '../../src/tree/edit-tree.js';
import { MODE } from '../../src/tree/entry.js';
import { mergeTrees } from '../../src/tree/merge/merge-trees.js';
import { SHA1 } from '../../src/tree/object-format.js';
import { Pacer } from '../../src/tree/pacer.js';
import { CASES } from './support/cases.js';
import { filesOf, fork, lines, prefixed, repositoryWith } from './support/histories.js';
import { memoryStore } from './support/memory-store.js';
import { histories } from './support/random-histories.js';
import { outcomeOf, outcomesInGit } from './support/reference.js';

describe('trees, stages and messages are as in git', () => {
  test.each(Object.entries(CASES))('%s', async (_, { history, kinds = {}, settings }) => {
    const { directory, merge } = await repositoryWith(history, { settings });
    const result = await merge({ allowUnrelatedHistories: true });
    const swapped = await merge({ allowUnrelatedHistories: true, ours: 'theirs', theirs: 'ours' });
    const pairs = [
      ['ours', 'theirs'],
      ['theirs', 'ours'],
    ];
    expect([result, swapped].map(outcomeOf)).toEqual(outcomesInGit(directory, pairs));

    const conflicts = [...result.conflicts, ...result.folderConflicts];
    expect(Object.fromEntries(conflicts.map(({ path, kind }) => [path, kind]))).toEqual(kinds);
    for (const { path, message } of conflicts) expect(message).toContain(path.replace(/~.*/, ''));
  });

  // The seeds are fixed: about one history in 500 crashes git, or meets a difference that the documentation lists.
  test.each([
    [3, {}],
    [2, { 'merge.directoryRenames': 'true', 'merge.conflictStyle': 'diff3' }],
  ])('in random histories of seed %i with %o', async (seed, settings) => {
    const samples = fc.sample(histories, { seed, numRuns: 150 });
    const history = Object.assign({}, ...samples.map((sample, index) => prefixed(`${index}/`, sample)));
    const { directory, merge } = await repositoryWith(history, { settings });
    const pairs = samples.flatMap((_, index) => [
      [`${index}/ours`, `${index}/theirs`],
      [`${index}/theirs`, `${index}/ours`],
    ]);
    const expected = outcomesInGit(directory, pairs);
    const kinds = new Set();
    for (const [index, [ours, theirs]] of pairs.entries()) {
      const result = await merge({ ours, theirs });
      expect(outcomeOf(result), `${theirs} into ${ours}`).toEqual(expected[index]);
      for (const { kind } of result.conflicts) kinds.add(kind);
    }
    expect(kinds.size).toBeGreaterThan(6);
  });
});

describe('where git loses files, all are kept', () => {
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => lines(name));

  test('a directory rename that reaches into an untouched directory', async () => {
    const untouched = { 'new/sub/kept': a };
    const added = { 'old/c': c, 'old/sub/d': d };
    const history = fork(
      { ...untouched, 'old/b': b },
      { ...untouched, 'new/b': b },
      { ...untouched, 'old/b': b, ...added },
    );
    const { directory, merge } = await repositoryWith(history);
    const { tree } = await merge({ directoryRenames: true });
    expect(filesOf(directory, tree)).toEqual({ ...untouched, 'new/b': b, 'new/c': c, 'new/sub/d': d });
  });

  test('a directory rename that puts a directory where a file is', async () => {
    const history = fork({ 'old/b': b }, { 'new/b': b, 'new/sub': a }, { 'old/b': b, 'old/c': c, 'old/sub/d': d });
    const { directory, merge } = await repositoryWith(history);
    const { tree, conflicts } = await merge({ directoryRenames: true });
    expect(filesOf(directory, tree)).toEqual({ 'new/b': b, 'new/c': c, 'new/sub/d': d, 'new/sub~ours': a });
    expect(conflicts).toMatchObject([{ kind: 'directory/file', movedFrom: { path: 'new/sub', side: 'ours' } }]);
  });
});

test('markers left by a rename onto an identical file are a conflict, though git calls them clean', async () => {
  const [renamed, edited] = [lines('f', { 1: 'ours' }), lines('f', { 1: 'theirs' })];
  const { merge } = await repositoryWith(fork({ f: lines('f') }, { g: renamed }, { f: edited, g: renamed }));
  expect(await merge()).toMatchObject({ clean: false, conflicts: [{ path: 'g', kind: 'rename/add' }] });
});

describe('the depth of directories', () => {
  async function mergeNested(levels: number) {
    const objects = memoryStore();
    const file = { id: '1'.repeat(40), mode: MODE.file };
    const treeWith = (...names: string[]) =>
      editTree(objects, SHA1.emptyTree, new Map(names.map((name) => ['d/'.repeat(levels) + name, file])));
    const trees = { base: await treeWith('a'), ours: await treeWith('a', 'b'), theirs: await treeWith('c') };
    const { tree } = await mergeTrees(
      { objects, pacer: new Pacer(), renameOptions: {} },
      { trees, labels: {}, depth: 0 },
    );
    return { tree, expected: await treeWith('b', 'c') };
  }

  test('may reach the limit', async () => {
    const { tree, expected } = await mergeNested(MAX_DIRECTORY_LEVELS);
    expect(tree).toBe(expected);
  });

  test('is refused beyond it', async () => {
    await expect(mergeNested(MAX_DIRECTORY_LEVELS + 1)).rejects.toMatchObject({ code: 'too-large', paths: ['d'] });
  });
});
