import fs from 'node:fs';
import { join, relative } from 'node:path';
import { FileSystem } from 'isomorphic-git/models';
import { openRepository } from 'plait-merge/git';
import { describe, expect, test, vi } from 'vitest';
import { partsOf } from '../../../src/repository/repository.js';
import { commit, copyToMemory, emptyRepository, failure, open, smallRepository } from '../../support/repositories.js';
import { git, scratchDirectory, writeFiles } from '../../support/run.js';

async function expectDirectoriesAsGit(start: string) {
  const { gitdir, commonDir, dir } = await open({ dir: start });
  const directories = git(start, 'rev-parse', '--path-format=absolute', '--git-dir', '--git-common-dir').split('\n');
  const isInWorkTree = git(start, 'rev-parse', '--is-inside-work-tree') === 'true';
  expect([gitdir, commonDir, dir]).toEqual([
    ...directories,
    isInWorkTree ? git(start, 'rev-parse', '--show-toplevel') : undefined,
  ]);
}

describe('finds the directories that git finds', () => {
  test('from the top, a subdirectory, a link, a relative path and inside .git', async () => {
    const dir = smallRepository();
    const link = join(scratchDirectory(), 'link');
    fs.symlinkSync(join(dir, 'docs'), link);
    for (const start of [dir, `${dir}/docs/`, link, relative('.', dir), `${dir}/.git/refs`])
      await expectDirectoriesAsGit(start);
  });

  test('in a bare repository, and in its linked work tree', async () => {
    const top = scratchDirectory();
    git(top, 'clone', '-q', '--bare', smallRepository(), 'bare.git');
    git(`${top}/bare.git`, 'worktree', 'add', '-q', '../linked');
    for (const start of ['bare.git', 'linked/docs']) await expectDirectoriesAsGit(join(top, start));
    expect((await open({ gitdir: `${top}/bare.git` })).dir).toBeUndefined();
  });

  test('in a submodule', async () => {
    const dir = smallRepository();
    git(dir, '-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', smallRepository(), 'lib');
    await expectDirectoriesAsGit(`${dir}/lib/docs`);
    expect((await open({ gitdir: `${dir}/.git/modules/lib` })).dir).toBe(`${dir}/lib`);
  });
});

test('GIT_DIR and its kin count only when the caller passes them', async () => {
  const [here, there] = [smallRepository(), smallRepository()];
  const env = { GIT_DIR: `${there}/.git`, GIT_WORK_TREE: 'docs', GIT_INDEX_FILE: '/other/index' };
  expect(await open({ dir: here, env })).toMatchObject({
    gitdir: env.GIT_DIR,
    dir: `${here}/docs`,
    indexPath: '/other/index',
  });
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const parts = await open({ dir: here }).finally(vi.unstubAllEnvs);
  expect(parts).toMatchObject({ gitdir: `${here}/.git`, dir: here, indexPath: `${here}/.git/index` });
});

test('a program finds a repository that was opened by its two directories', async () => {
  const [gitdir, dir] = [`${smallRepository()}/.git`, scratchDirectory()];
  const { programs } = await open({ dir, gitdir });
  await programs?.runShell('git rev-parse --git-dir --show-toplevel > found', [], { cwd: dir });
  expect(fs.readFileSync(`${dir}/found`, 'utf8')).toBe(`${gitdir}\n${dir}\n`);
});

test("isomorphic-git's own wrapper of a file system will do", async () => {
  const dir = emptyRepository();
  expect((await open({ fs: new FileSystem(fs) as never, dir })).dir).toBe(dir);
});

test('a shallow clone knows where its history ends', async () => {
  const origin = smallRepository();
  const tip = commit(origin, {});
  const dir = scratchDirectory();
  git(dir, 'clone', '-q', '--depth=1', `file://${origin}`, '.');
  const { objects, revisions } = await open({ dir });
  expect(await objects.shallowCommits()).toEqual(new Set([tip]));
  await expect(revisions.commit('HEAD~')).rejects.toMatchObject(failure('unknown-revision'));
});

test('programs run only for a repository on the real disk', async () => {
  const dir = smallRepository();
  const namesake = copyToMemory(dir);
  namesake.mkdirSync(dir, { recursive: true });
  namesake.renameSync('/repo/.git', `${dir}/.git`);
  expect((await open({ fs: namesake, dir })).programs).toBeUndefined();
  for (const real of [fs, fs.promises, await import('node:fs')])
    expect((await open({ fs: real, dir })).programs).toBeDefined();
});

describe('refuses by name', () => {
  test.each([
    ['objectFormat = sha3', /sha3 object ids/],
    ['compatObjectFormat = sha256', /compatObjectFormat/],
    ['refStorage = postgres', /postgres ref storage/],
    ['timeTravel = true', /'timetravel'/],
    ['noop\n[core]\nrepositoryFormatVersion = 2', /version 2/],
  ])('the extension %s', async (line, message) => {
    const dir = emptyRepository();
    writeFiles(dir, { '.git/config': `[core]\nrepositoryFormatVersion = 1\n[extensions]\n${line}\n` });
    await expect(open({ dir })).rejects.toMatchObject(failure('unsupported', message));
  });

  test('what is no repository', async () => {
    const top = smallRepository();
    writeFiles(top, { 'moved/.git': 'gitdir: ../gone\n', 'odd/.git': 'hello\n' });
    const cases = [
      [{ dir: `${top}/docs`, env: { GIT_CEILING_DIRECTORIES: top } }, /not in a git repository/],
      [{ dir: `${top}/none` }, /does not exist/],
      [{ dir: `${top}/moved` }, /points to '..\/gone'/],
      [{ dir: `${top}/odd` }, /gitdir: /],
      [{ gitdir: top }, /not the directory of a git repository/],
    ] as const;
    for (const [options, message] of cases)
      await expect(open(options)).rejects.toMatchObject(failure('not-a-repository', message));
  });

  test("another user's repository, until it is marked safe", async () => {
    const dir = emptyRepository();
    git(dir, 'config', 'safe.directory', '*');
    const other = vi.spyOn(process as Required<typeof process>, 'geteuid').mockReturnValue(fs.statSync(dir).uid + 1);
    try {
      await expect(open({ dir })).rejects.toMatchObject(failure('unsafe-path', /safe\.directory/));
      const home = scratchDirectory({ '.gitconfig': `[safe]\ndirectory = ${dir}\n` });
      expect((await open({ dir, env: { HOME: home } })).dir).toBe(dir);
    } finally {
      other.mockRestore();
    }
  });

  test.each([
    [undefined, /^options /],
    [{ dir: '/' }, /^fs /],
    [{ fs: { readFile() {} }, dir: '/' }, /^fs .*writeFile/],
    [{ fs }, /^dir or gitdir /],
    [{ fs, dir: 7 }, /^dir /],
    [{ fs, dir: '/', env: 'x' }, /^env /],
  ])('wrong arguments, case %#', async (options, message) => {
    await expect(openRepository(options as never)).rejects.toMatchObject(failure('invalid-argument', message));
  });

  test('a repository that was closed', async () => {
    const repository = await openRepository({ fs, dir: emptyRepository() });
    await repository.close();
    await repository.close();
    expect(() => partsOf(repository)).toThrow(/not yet closed/);
  });
});

test('a failure of any one call to the file system is a PlaitError, and leaves no lock and no half move', async () => {
  const source = smallRepository();
  const [first, second] = [git(source, 'rev-parse', 'HEAD'), commit(source, {})];
  git(source, 'gc', '-q');
  const outcomes = new Set<string>();
  for (let failing = 1, calls = failing; calls >= failing - 1; failing++) {
    const memory = copyToMemory(source);
    calls = 0;
    const promises = new Proxy(memory.promises, {
      get: (target, name) =>
        name in target &&
        ((...args: unknown[]) =>
          ++calls === failing ? Promise.reject(new Error('broken')) : Reflect.get(target, name)(...args)),
    });
    const work = async () => {
      const { objects, refs, revisions } = await open({ fs: { promises }, dir: '/repo/docs' });
      await objects.write({ type: 'blob', content: Uint8Array.of(1) });
      await refs.update('HEAD', { id: (await revisions.commit('main~')).id, expected: second, message: 'back' });
    };
    const outcome = await work().then(
      () => 'done',
      (error) => `${error.name} ${error.code}`,
    );
    outcomes.add(outcome);
    const { refs } = await open({ fs: memory, dir: '/repo' });
    expect((await refs.resolve('HEAD')).id).toBe(outcome === 'done' ? first : second);
    if (outcome !== 'done')
      expect(Object.keys(memory.__vol.toJSON()).filter((path) => /\.lock|tmp/.test(path))).toEqual([]);
  }
  expect(outcomes).toEqual(new Set(['PlaitError file-system', 'done']));
});
