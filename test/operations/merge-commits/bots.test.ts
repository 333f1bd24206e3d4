import fs from 'node:fs';
import { resolve } from 'plait-merge';
import { mergeCommits, type OpenConflict, openRepository, type Progress } from 'plait-merge/git';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { git, scratchDirectory } from '../../support/run.js';
import { CASES } from '../../tree/support/cases.js';
import { executable, filesOf, fork, lines, prefixed, repositoryWith } from '../../tree/support/histories.js';

const clean = CASES['edits far apart'].history;
const twoConflicts = fork({ f: 'a\n', g: executable('a\n') }, { f: 'b\n', g: executable('b\n') }, { f: 'c\n' });
const commit = { message: 'Merge theirs', branch: 'ours' };

describe('onConflict', () => {
  test('settles every kind of conflict with every answer, and leaves sound trees', async () => {
    const cases = Object.values(CASES).filter(({ kinds }) => kinds);
    const history = Object.assign({}, ...cases.map((each, index) => prefixed(`${index}/`, each.history)));
    const { directory, merge } = await repositoryWith(history);
    const kinds = new Set();
    for (const index of cases.keys()) {
      for (const answer of ['base', 'ours', 'theirs', 'merged']) {
        const onConflict = async ({ kind }: OpenConflict) => kinds.add(kind) && answer;
        const sides = { ours: `${index}/ours`, theirs: `${index}/theirs` };
        const result = await merge({ ...sides, allowUnrelatedHistories: true, onConflict });
        expect(result).toMatchObject({ clean: true, conflicts: [], folderConflicts: [] });
        expect(result.messages.filter(({ type }) => type.startsWith('CONFLICT'))).toEqual([]);
      }
    }
    expect(kinds.size).toBe(14);
    git(directory, 'fsck', '--strict');
  });

  test.each([
    'an edit and a deletion',
    'a submodule moved twice',
    'an edited file became a link',
    'a link and a submodule added',
    'a file and a directory added',
    'an edited directory became a file',
    'a rename and a deletion',
    'a binary renamed two ways',
  ])('taking a side throughout gives that side: %s', async (name) => {
    const { directory, merge } = await repositoryWith(CASES[name].history);
    for (const side of ['ours', 'theirs']) {
      expect((await merge({ onConflict: () => side })).tree).toBe(git(directory, 'rev-parse', `${side}^{tree}`));
    }
  });

  test('reads the versions, writes content and keeps the mode', async () => {
    const { directory, merge } = await repositoryWith(twoConflicts);
    async function onConflict({ read }: OpenConflict) {
      const versions = await Promise.all(['base', 'ours', 'theirs'].map(read));
      return { content: versions.map((bytes) => (bytes ? Buffer.from(bytes) : 'none\n')).join('') };
    }
    const { tree } = await merge({ onConflict });
    expect(filesOf(directory, tree)).toEqual({ f: 'a\nb\nc\n', g: executable('a\nb\nnone\n') });
  });

  test('takes the result of resolve, which settles the path only if it is clean', async () => {
    const { directory, merge } = await repositoryWith(twoConflicts);
    const choosing = (choose) => ({
      onConflict: (open: OpenConflict) => (open.merge ? resolve(open.merge, choose) : 'delete'),
    });
    const settled = await merge(choosing(({ theirs }) => theirs));
    expect([settled.clean, filesOf(directory, settled.tree)]).toEqual([true, { f: 'c\n' }]);
    const { conflicts, messages } = await merge(choosing(() => undefined));
    expect(conflicts.map(({ path }) => path)).toEqual(['f']);
    expect(messages.map(({ text }) => text)).toEqual(['Auto-merging f', 'CONFLICT (content): Merge conflict in f']);
  });

  test.each([null, 'both', 1, {}, { content: 'x', mode: 0o777 }])('refuses the answer %j', async (answer) => {
    const { merge } = await repositoryWith(twoConflicts);
    const error = { code: 'invalid-argument', message: expect.stringContaining("onConflict's answer for f") };
    await expect(merge({ onConflict: () => answer })).rejects.toMatchObject(error);
  });
});

describe('commit', () => {
  test('is the commit that git makes, and moves the branch of a bare repository', async () => {
    const { directory, merge } = await repositoryWith(clean);
    git(directory, 'symbolic-ref', 'HEAD', 'refs/heads/ours');
    const tree = git(directory, 'merge-tree', 'ours', 'theirs');
    const expected = git(directory, 'commit-tree', tree, '-p', 'ours', '-p', 'theirs', '-m', commit.message);
    expect((await merge({ commit })).commit).toBe(expected);
    expect(git(directory, 'rev-parse', 'ours')).toBe(expected);
  });

  test('takes parents and an author, and needs no branch', async () => {
    const { directory, merge } = await repositoryWith(clean);
    const result = await merge({
      base: 'base',
      commit: { message: 'Pick', parents: ['ours'], author: { name: 'Bot' } },
    });
    expect(git(directory, 'log', '-1', '--format=%P %an %cn', result.commit)).toBe(
      `${git(directory, 'rev-parse', 'ours')} Bot Test`,
    );
  });

  test('takes the author for the committer where none is known', async () => {
    const { directory } = await repositoryWith(clean);
    const repository = await openRepository({ fs, dir: directory, env: { GIT_CONFIG_NOSYSTEM: '1' } });
    const author = { name: 'Bot', email: 'bot@example.com' };
    const result = await mergeCommits(repository, {
      ours: 'ours',
      theirs: 'theirs',
      commit: { message: 'Merge', author },
    });
    await repository.close();
    expect(git(directory, 'log', '-1', '--format=%cn %ce', result.commit)).toBe('Bot bot@example.com');
  });

  test('of an empty tree is whole', async () => {
    const { directory, merge } = await repositoryWith(CASES['everything deleted'].history);
    await merge({ commit });
    expect(git(directory, 'fsck', '--strict')).toBe('');
  });

  test('is not made while a conflict is open', async () => {
    const { merge } = await repositoryWith(twoConflicts);
    expect(await merge({ commit })).not.toHaveProperty('commit');
  });

  test('leaves a branch that moved meanwhile', async () => {
    const { directory, merge } = await repositoryWith(twoConflicts);
    const onConflict = () => git(directory, 'update-ref', 'refs/heads/ours', 'base') || 'ours';
    await expect(merge({ commit, onConflict })).rejects.toMatchObject({ code: 'changed-meanwhile' });
    expect(git(directory, 'rev-parse', 'ours')).toBe(git(directory, 'rev-parse', 'base'));
  });

  test('refuses a branch that any work tree has checked out', async () => {
    const main = await repositoryWith(clean, { files: {} });
    git(main.directory, 'checkout', '--quiet', 'ours');
    await expect(main.merge({ commit })).rejects.toThrow(/checked out/);
    const bare = await repositoryWith(clean);
    git(bare.directory, 'worktree', 'add', '--quiet', scratchDirectory(), 'ours');
    await expect(bare.merge({ commit })).rejects.toThrow(/checked out/);
  });

  test('refuses a name that is no branch name', async () => {
    const { merge } = await repositoryWith(clean);
    await expect(merge({ commit: { ...commit, branch: '../../config' } })).rejects.toThrow(/^commit.branch must be/);
  });
});

describe('progress and cancelling', () => {
  const files = (edits = {}) => Object.fromEntries(Array.from({ length: 30 }, (_, n) => [n, lines(`${n}`, edits)]));
  const many = fork(files(), files({ 0: 'ours' }), files({ 9: 'theirs' }));

  test('phases are reported in order, up to their totals', async () => {
    const { merge } = await repositoryWith(CASES['an edited rename and an edit'].history);
    const reports: Progress[] = [];
    await merge({ onProgress: (progress: Progress) => reports.push(progress) });
    expect([...new Set(reports.map(({ phase }) => phase))]).toEqual(['history', 'trees', 'renames', 'files']);
    expect(reports.at(-1)).toEqual({ phase: 'files', done: 3, total: 3 });
  });

  test('a timer can abort in the middle of the work, and no branch moves', async () => {
    const { directory, merge } = await repositoryWith(many);
    const before = git(directory, 'rev-parse', 'ours');
    let clock = 0;
    const now = vi.spyOn(Date, 'now').mockImplementation(() => (clock += 5));
    onTestFinished(() => now.mockRestore());
    const controller = new AbortController();
    let merged = 0;
    function onProgress({ phase, done }: Progress) {
      if (phase === 'files') setTimeout(() => controller.abort());
      merged = done;
    }
    await expect(merge({ commit, onProgress, signal: controller.signal })).rejects.toMatchObject({ code: 'cancelled' });
    expect(merged).toBeLessThan(20);
    expect(git(directory, 'rev-parse', 'ours')).toBe(before);
  });

  test('an abort before the start or within onConflict is obeyed', async () => {
    const { merge } = await repositoryWith(twoConflicts);
    const controller = new AbortController();
    const onConflict = vi.fn(() => controller.abort('enough'));
    const error = { code: 'cancelled', cause: 'enough' };
    await expect(merge({ onConflict, signal: controller.signal })).rejects.toMatchObject(error);
    await expect(merge({ onConflict, signal: controller.signal })).rejects.toMatchObject(error);
    expect(onConflict).toHaveBeenCalledOnce();
  });
});
