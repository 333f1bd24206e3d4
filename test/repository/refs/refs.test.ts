import fs from 'node:fs';
import { expect, test } from 'vitest';
import { commit, emptyRepository, failure, open, smallRepository } from '../../support/repositories.js';
import { git, scratchDirectory, writeFiles } from '../../support/run.js';

function twoCommits() {
  const dir = smallRepository();
  return { dir, first: git(dir, 'rev-parse', 'HEAD'), second: commit(dir, {}) };
}

function refFiles(dir: string) {
  const names = fs
    .readdirSync(`${dir}/.git`, { recursive: true, encoding: 'utf8' })
    .filter((name) => /HEAD|refs/.test(name));
  const files = names.filter((name) => fs.statSync(`${dir}/.git/${name}`).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(`${dir}/.git/${name}`, 'utf8')]));
}

test('an unborn branch has a name and no id', async () => {
  const { refs } = await open({ dir: emptyRepository() });
  expect(await refs.resolve('HEAD')).toEqual({ name: 'refs/heads/main', id: undefined });
});

test.each([
  ['HEAD', 'pack-refs --all'],
  ['refs/heads/main', 'status'],
  ['HEAD', 'checkout -q --detach'],
  ['refs/heads/team/new', 'status'],
  ['refs/heads/quiet', 'config core.logAllRefUpdates false'],
  ['refs/tags/logged', 'config core.logAllRefUpdates always'],
  ['ORIG_HEAD', 'status'],
])('moving %s after git %s leaves the files that git leaves', async (name, preparation) => {
  const { dir, first } = twoCommits();
  git(dir, ...preparation.split(' '));
  const twin = scratchDirectory();
  fs.cpSync(dir, twin, { recursive: true });
  const { refs } = await open({ dir });
  await refs.update(name, { id: first, expected: (await refs.resolve(name)).id, message: 'go\n  back ' });
  git(twin, 'update-ref', '-m', 'go\n  back ', name, first);
  expect(refFiles(dir)).toEqual(refFiles(twin));
});

test('a ref that has moved or is locked stays as it is', async () => {
  const { dir, first, second } = twoCommits();
  const { refs } = await open({ dir });
  const move = (expected?: string) => refs.update('HEAD', { id: first, expected, message: 'move' });
  await expect(move(first)).rejects.toMatchObject(failure('changed-meanwhile'));
  await expect(move(undefined)).rejects.toMatchObject(failure('changed-meanwhile'));
  for (const lock of ['HEAD.lock', 'refs/heads/main.lock']) {
    writeFiles(dir, { [`.git/${lock}`]: 'theirs' });
    const before = refFiles(dir);
    await expect(move(second)).rejects.toMatchObject(failure('locked', new RegExp(lock)));
    expect(refFiles(dir)).toEqual(before);
    fs.rmSync(`${dir}/.git/${lock}`);
  }
  expect(git(dir, 'rev-parse', 'HEAD')).toBe(second);
});

test('a new ref may not be a directory of refs, nor lie under a ref, loose or packed', async () => {
  const { dir, first } = twoCommits();
  git(dir, 'branch', 'team/topic');
  const { refs } = await open({ dir });
  for (const storage of ['status', 'pack-refs']) {
    git(dir, storage, ...(storage === 'status' ? [] : ['--all']));
    for (const name of ['refs/heads/team', 'refs/heads/main/below']) {
      const creation = refs.update(name, { id: first, expected: undefined, message: '' });
      await expect(creation).rejects.toMatchObject(
        failure('invalid-argument', /refs\/heads\/(team\/topic|main)' exists/),
      );
    }
  }
});

test('packed refs are read again when git has changed them', async () => {
  const { dir, first, second } = twoCommits();
  git(dir, 'pack-refs', '--all');
  const { refs } = await open({ dir });
  expect((await refs.resolve('HEAD')).id).toBe(second);
  git(dir, 'update-ref', 'HEAD', first);
  git(dir, 'pack-refs', '--all');
  expect((await refs.resolve('HEAD')).id).toBe(first);
});

test('a linked work tree has its own HEAD and shares the branches', async () => {
  const { dir, first, second } = twoCommits();
  const linked = `${scratchDirectory()}/linked`;
  git(dir, 'worktree', 'add', '-q', linked);
  await (await open({ dir: linked })).refs.update('HEAD', { id: first, expected: second, message: 'back' });
  expect(git(dir, 'rev-parse', 'HEAD', 'linked')).toBe(`${second}\n${first}`);
  expect([linked, dir].map((directory) => git(directory, 'reflog', '-1', '--format=%gs'))).toEqual([
    'back',
    'commit: change',
  ]);
});

test.each(['', 'nonsense\n', 'ref: refs/heads/odd\n', 'ref: refs/../../outside\n'])(
  'a ref holding %j is damaged',
  async (text) => {
    const dir = emptyRepository();
    writeFiles(dir, { '.git/refs/heads/odd': text });
    await expect((await open({ dir })).refs.resolve('refs/heads/odd')).rejects.toMatchObject(failure('corrupt', /odd/));
  },
);
