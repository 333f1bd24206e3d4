import git from 'isomorphic-git';
import { continueMerge, openRepository } from 'plait-merge/git';
import { merge, mergeDriver } from 'plait-merge/isomorphic-git';
import { describe, expect, test, vi } from 'vitest';
import { author, cleanProject, conflictedProject, type Project, project } from './projects.js';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const latin1Project = () =>
  project({ f: latin1('a\ncafé\nz\n') }, { f: latin1('A\ncafé\nz\n') }, { f: latin1('a\ncafé\nZ\n') });

/** Resolves to `merged`, or to the code of the error. */
const attempt = (implementation: typeof git.merge, { at }: Project, args: object = {}) =>
  implementation({ ...at, author, theirs: 'topic', ...args }).then(
    () => 'merged',
    (error) => error.code,
  );

/** What `look` sees after the original, and after Plait. */
async function beforeAndAfter(make: () => Promise<Project>, look: (made: Project) => unknown, args?: object) {
  const seen = [];
  for (const implementation of [git.merge, merge]) {
    const made = await make();
    seen.push([await attempt(implementation, made, args), await look(made)]);
  }
  return seen;
}

describe('what now works', () => {
  test('an edit follows a rename', async () => {
    const text = 'one\ntwo\nthree\nfour\nfive\n';
    const make = () => project({ old: text }, { old: null, new: text }, { old: `${text}six\n` });
    expect(await beforeAndAfter(make, (made) => made.committed('new'))).toEqual([
      ['MergeConflictError', text],
      ['merged', `${text}six\n`],
    ]);
  });

  test('branches with two merge bases merge', async () => {
    async function crissCross() {
      const made = await project({ a: '1\n', b: '1\n' }, { a: '2\n' }, { b: '2\n' });
      const main = await made.tip();
      await attempt(git.merge, made);
      await attempt(git.merge, made, { ours: 'topic', theirs: main });
      return made;
    }
    expect(await beforeAndAfter(crissCross, (made) => made.committed('b'))).toEqual([
      ['MergeNotSupportedError', '2\n'],
      ['merged', '2\n'],
    ]);
  });

  test('Latin-1 keeps its bytes', async () => {
    expect(await beforeAndAfter(latin1Project, (made) => made.committed('f'))).toEqual([
      ['merged', 'A\ncafï¿½\nZ\n'],
      ['merged', 'A\ncafé\nZ\n'],
    ]);
  });

  test("Latin-1 keeps its bytes through the caller's driver", async () => {
    const takeTheirs = ({ contents }: { contents: string[] }) => ({ cleanMerge: true, mergedText: contents[2] });
    expect(await beforeAndAfter(latin1Project, (made) => made.committed('f'), { mergeDriver: takeTheirs })).toEqual([
      ['merged', 'a\ncafï¿½\nZ\n'],
      ['merged', 'a\ncafé\nZ\n'],
    ]);
  });

  test('a binary file changed on both sides conflicts', async () => {
    const make = () => project({ f: latin1('a\n\0ÿ\nz') }, { f: latin1('A\n\0ÿ\nz') }, { f: latin1('a\n\0ÿ\nZ') });
    expect(await beforeAndAfter(make, (made) => made.committed('f'))).toEqual([
      ['merged', 'A\n\0ï¿½\nZ'],
      ['MergeConflictError', 'A\n\0ÿ\nz'],
    ]);
  });

  test('a file against a directory is an ordinary conflict', async () => {
    const make = () => project({ a: '1\n' }, { x: 'file\n' }, { 'x/y': 'inside\n' });
    expect(await attempt(git.merge, await make())).toBe('MergeNotSupportedError');
    expect(await attempt(merge, await make())).toBe('MergeConflictError');
  });

  test.each([
    ['kept', 'MergeConflictError'],
    ['both', 'CheckoutConflictError'],
  ])('uncommitted work in %s survives', async (path, code) => {
    async function edited() {
      const made = await conflictedProject();
      made.at.fs.writeFileSync(`/project/${path}`, 'unsaved');
      return made;
    }
    expect(
      await beforeAndAfter(edited, (made) => made.inWorkTree(path) === 'unsaved', { abortOnConflict: false }),
    ).toEqual([
      ['MergeConflictError', false],
      [code, true],
    ]);
  });

  test("any of git's revisions can be merged", async () => {
    expect(await attempt(git.merge, await cleanProject(), { theirs: 'topic^0' })).toBe('NotFoundError');
    expect(await attempt(merge, await cleanProject(), { theirs: 'topic^0' })).toBe('merged');
  });
});

test.each([
  [{ dryRun: true }, 'MergeConflictError'],
  [{ ours: 'topic', theirs: 'main' }, 'no-work-tree'],
  [{ dir: undefined, gitdir: '/project/.git' }, 'no-work-tree'],
])('conflicts are not written out with %j, and the error is %s', async (args, code) => {
  const made = await conflictedProject();
  expect(await attempt(merge, made, { abortOnConflict: false, ...args })).toBe(code);
  expect(made.inWorkTree('both')).toBe('ours\n');
});

describe('after conflicts are written out', () => {
  async function settled() {
    const made = await project({ f: '1\n' }, { f: 'ours\n' }, { f: 'theirs\n' });
    const driver = vi.fn(() => ({ cleanMerge: false, mergedText: 'undecided\n' }));
    expect(await attempt(merge, made, { abortOnConflict: false, mergeDriver: driver })).toBe('MergeConflictError');
    expect([made.inWorkTree('f'), driver.mock.calls.length]).toEqual(['undecided\n', 1]);
    made.at.fs.writeFileSync('/project/f', 'settled\n');
    await git.add({ ...made.at, filepath: 'f' });
    return made;
  }

  test("isomorphic-git's recipe finishes the merge, and the next one works", async () => {
    const made = await settled();
    await git.commit({ ...made.at, author, message: 'merged', parent: ['main', 'topic'] });
    await git.checkout({ ...made.at, ref: 'topic' });
    await made.commit({ later: 'later\n' });
    await git.checkout({ ...made.at, ref: 'main' });
    expect(await attempt(merge, made)).toBe('merged');
    expect([await made.committed('f'), await made.committed('later')]).toEqual(['settled\n', 'later\n']);
    expect(made.at.fs.existsSync('/project/.git/MERGE_HEAD')).toBe(false);
  });

  test('another merge is refused until continueMerge has finished this one', async () => {
    const made = await settled();
    const parent = [await made.tip(), await made.tip('topic')];
    expect(await attempt(merge, made, { abortOnConflict: false })).toBe('operation-in-progress');
    const repository = await openRepository(made.at);
    await continueMerge(repository, { author }).finally(repository.close);
    const { commit } = await git.readCommit({ ...made.at, oid: await made.tip() });
    expect(commit).toMatchObject({ parent, message: "Merge branch 'topic' into main\n" });
  });
});

test('a branch that moves during the merge is not overwritten', async () => {
  const made = await cleanProject();
  let moved: string | undefined;
  async function onSign() {
    moved = await made.commit({ meanwhile: 'x' });
    return { signature: 'signed' };
  }
  expect(await attempt(merge, made, { signingKey: 'key', onSign })).toBe('changed-meanwhile');
  expect(await made.tip()).toBe(moved);
});

test("mergeDriver stops isomorphic-git's own merge from committing a damaged file", async () => {
  expect(await attempt(git.merge, await latin1Project(), { mergeDriver })).toBe('MergeConflictError');
});

test('wrong arguments are named', async () => {
  const { at } = await cleanProject();
  await expect(merge({ ...at, author } as never)).rejects.toMatchObject({ data: { parameter: 'theirs' } });
  await expect(merge({ ...at, author, theirs: 5 as never })).rejects.toThrow(/^theirs must be a string/);
  await expect(merge({ ...at, author, theirs: 'topic', mergeDriver: () => ({}) as never })).rejects.toThrow(
    /mergedText/,
  );
  expect(() => mergeDriver({ branches: ['a', 'b', 'c'], contents: ['x'], path: 'f' })).toThrow(/^contents must be/);
});
