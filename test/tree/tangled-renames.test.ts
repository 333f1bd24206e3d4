import { describe, expect, test } from 'vitest';
import { filesOf, fork, lines, link, repositoryWith, type Snapshot } from './support/histories.js';

const [util, notes, index, spare] = ['util', 'notes', 'index', 'spare'].map((name) => lines(name));
const edited = lines('notes', { 9: 'precious' });

/** Merges in both orders, which must give the same files and the same conflicted paths. */
async function mergeBothWays(base: Snapshot, ours: Snapshot, theirs: Snapshot, options = {}) {
  const { directory, merge } = await repositoryWith(fork(base, ours, theirs));
  const results = [await merge(options), await merge({ ...options, ours: 'theirs', theirs: 'ours' })];
  const [result, swapped] = results.map(({ clean, tree, conflicts, folderConflicts }) => ({
    clean,
    files: filesOf(directory, tree),
    kinds: Object.fromEntries([...conflicts, ...folderConflicts].map(({ path, kind }) => [path, kind])),
  }));
  expect([swapped.clean, swapped.kinds]).toEqual([result.clean, result.kinds]);
  expect(Object.keys(swapped.files)).toEqual(Object.keys(result.files));
  return result;
}

describe('a directory rename that moves a file back to its old path', () => {
  const base = { 'lib/util.js': util, 'notes.txt': notes };
  const theirs = { 'lib/util.js': util, 'lib/notes.txt': notes };

  test('conflicts with its deletion', async () => {
    expect(await mergeBothWays(base, { 'util.js': util }, theirs, { directoryRenames: true })).toEqual({
      clean: false,
      files: { 'util.js': util, 'notes.txt': notes },
      kinds: { 'notes.txt': 'modify/delete' },
    });
  });

  test("keeps the other side's edit", async () => {
    const files = { 'util.js': util, 'notes.txt': edited };
    expect(await mergeBothWays(base, files, theirs)).toEqual({
      clean: false,
      files,
      kinds: { 'notes.txt': 'file-location' },
    });
  });

  test("conflicts with the other side's rename, whichever side is ours", async () => {
    const { kinds } = await mergeBothWays(base, { 'util.js': util, 'n.txt': notes }, theirs, {
      directoryRenames: true,
    });
    expect(kinds).toEqual({ 'notes.txt': 'rename/rename', 'n.txt': 'rename/rename' });
  });
});

describe('a directory rename does not move a file onto the source of', () => {
  const kept = { 'app/keep': 'a\n', 'spare/keep': 's\n' };
  const base = { ...kept, 'app/index.js': index, 'spare/index.js': spare, 'old/util.js': util };
  const files = { ...kept, 'app/util.js': util, 'old/index.js': spare, 'start.js': index };

  test('a rename', async () => {
    const ours = { ...kept, 'start.js': index, 'old/index.js': spare, 'old/util.js': util };
    const theirs = { ...kept, 'app/index.js': index, 'spare/index.js': spare, 'app/util.js': util };
    const kinds = { 'app/index.js': 'directory-rename' };
    expect(await mergeBothWays(base, ours, theirs)).toEqual({ clean: false, files, kinds });
  });

  test('a rename that conflicts with a deletion', async () => {
    const ours = { ...kept, 'old/index.js': spare, 'old/util.js': util };
    const theirs = { ...kept, 'start.js': index, 'spare/index.js': spare, 'app/util.js': util };
    const kinds = { 'app/index.js': 'directory-rename', 'start.js': 'rename/delete' };
    expect(await mergeBothWays(base, ours, theirs)).toEqual({ clean: false, files, kinds });
  });
});

describe('a rename onto a file that the other side added', () => {
  test('conflicts if the two are the same, but the other side also edited the original', async () => {
    const { files, kinds } = await mergeBothWays({ f: notes }, { g: notes }, { f: edited, g: notes });
    expect([files.g, kinds]).toEqual([expect.stringContaining('precious'), { g: 'rename/add' }]);
  });

  test.each([
    ['a binary file', `\0${notes}`, `\0${lines('notes', { 1: 'early' })}`, `\0${edited}`],
    ['a file that became binary', notes, lines('notes', { 1: 'early' }), `\0${edited}`],
  ])("keeps the other side's edit of %s at the old path", async (_, base, renamed, changed) => {
    const { files, kinds } = await mergeBothWays({ f: base }, { g: renamed }, { f: changed, g: spare });
    expect([files.f, kinds]).toEqual([changed, { f: 'modify/delete', g: 'rename/add' }]);
  });
});

test('a file that the merge deletes is not in the way of a directory', async () => {
  const base = { a: link('target'), 'c/h': notes, 'c/f': spare };
  const { merge } = await repositoryWith(fork(base, { a: base.a, 'c/h': edited }, { 'a/g': notes, 'c/f': spare }));
  expect(await merge()).toMatchObject({ clean: true, conflicts: [], messages: [] });
});

test('a file that makes room for a renamed directory gets the same name whichever side is ours', async () => {
  const base = { 'old/a': util, sub: notes };
  const theirs = { ...base, 'old/b': index, 'old/sub/c': spare };
  const { kinds } = await mergeBothWays(base, { a: util, sub: notes }, theirs, { directoryRenames: true });
  expect(kinds).toEqual({ 'sub~ours': 'directory/file' });
});

test('a directory rename may move a file to a path in a directory that only its own side removed', async () => {
  const base = { 'old/a': util, 'new/kept': index, 'new/sub/f': notes };
  const ours = { 'old/a': util, 'new/kept': index, 'old/b': lines('b'), 'old/sub/f': spare };
  const theirs = { 'new/a': util, 'new/kept': index, 'new/sub/f': notes };
  const { clean, files } = await mergeBothWays(base, ours, theirs, { directoryRenames: true });
  expect([clean, files['new/sub/f']]).toEqual([true, spare]);
});

test('a directory rename may move a file to the path that another has left', async () => {
  const base = { 'b/util': util };
  const theirs = { ...base, 'b/a': notes, 'b/b/a': spare };
  const { files, kinds } = await mergeBothWays(base, { util }, theirs, { directoryRenames: true });
  expect([files, kinds]).toEqual([{ util, a: notes, 'b/a': spare }, {}]);
});
