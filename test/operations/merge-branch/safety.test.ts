import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { continueMerge, mergeCommits, readConflictedFile, readConflicts, saveConflictedFile } from 'plait-merge/git';
import { merge } from 'plait-merge/isomorphic-git';
import { describe, expect, test } from 'vitest';
import { git, plaitPath, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  expectRefusal,
  expectSound,
  inRepository,
  installHooks,
  plaitMerge,
  readIfThere,
  shell,
  stateOf,
} from '../../support/twins.js';

describe('no commit is written with objects missing', () => {
  const remove = (dir: string, id: string) => fs.rmSync(join(dir, '.git/objects', id.slice(0, 2), id.slice(2)));
  async function staged() {
    const dir = build(CLEAN);
    await plaitMerge(dir, { commit: false });
    writeFiles(dir, { 'deep/er/file': 'mine\n' });
    git(dir, 'add', 'deep');
    return { dir, tree: git(dir, 'write-tree') };
  }

  test("trees that only the index's cache names are written again", async () => {
    const { dir, tree } = await staged();
    for (const id of [git(dir, 'rev-parse', `${tree}:deep`), tree]) remove(dir, id);
    await inRepository(dir, continueMerge);
    expect(git(dir, 'rev-parse', 'HEAD^{tree}')).toBe(tree);
    expectSound(dir);
  });

  test.each(['deep/er', 'deep/er/file'])('a missing %s stops the commit', async (path) => {
    const { dir, tree } = await staged();
    remove(dir, git(dir, 'rev-parse', `${tree}:${path}`));
    const head = git(dir, 'rev-parse', 'HEAD');
    await expect(inRepository(dir, continueMerge)).rejects.toMatchObject({ code: 'missing-object', paths: [path] });
    expect(git(dir, 'rev-parse', 'HEAD')).toBe(head);
  });
});

describe('a branch that git will come back to does not move', () => {
  const BREAK = "GIT_SEQUENCE_EDITOR='echo break >' git rebase -i HEAD~1";
  test.each([
    ['a rebase', BREAK],
    ['a rebase in another work tree', `git switch -d; git worktree add ../linked main; cd ../linked; ${BREAK}`],
    [
      'a rebase that will update it',
      `git switch -c on-top; git commit --allow-empty -m On; GIT_SEQUENCE_EDITOR='sed -i 1ibreak' git rebase -i --update-refs HEAD~2`,
    ],
    ['a bisection', 'git bisect start; git switch -d'],
  ])('%s', async (_, script) => {
    const dir = build(CLEAN);
    const before = git(dir, 'rev-parse', 'main');
    shell(dir, script);
    const sides = { ours: 'main', theirs: 'topic' };
    const refusal = { code: 'operation-in-progress' };
    const commit = { message: 'Merge', branch: 'main' };
    await expect(
      inRepository(dir, (repository) => mergeCommits(repository, { ...sides, commit })),
    ).rejects.toMatchObject(refusal);
    await expect(merge({ fs, dir, ...sides, author: { name: 'A' } })).rejects.toMatchObject(refusal);
    expect(git(dir, 'rev-parse', 'main')).toBe(before);
  });

  test('even from a work tree that has it checked out too', async () => {
    const dir = build(CLEAN);
    shell(dir, `git worktree add -f ../linked main; cd ../linked; ${BREAK}`);
    await expectRefusal(dir, 'operation-in-progress');
  });
});

test('a resolution is staged by attributes that only the index has', async () => {
  const dir = build({
    base: { 'in/file': 'in\n', 'out/.gitattributes': '*.bat text eol=crlf\n', 'out/a.bat': '1\n2\n' },
    ours: { 'out/a.bat': '1\nours\n' },
    theirs: { 'out/a.bat': '1\ntheirs\n' },
  });
  git(dir, 'sparse-checkout', 'set', 'in');
  await plaitMerge(dir);
  writeFiles(dir, { 'out/a.bat': '1\r\nboth\r\n' });
  await inRepository(dir, async (repository) => {
    const [unmerged] = (await readConflicts(repository)).unmerged;
    await saveConflictedFile(repository, await readConflictedFile(repository, unmerged), { action: 'stage' });
  });
  expect(git(dir, 'show', ':out/a.bat')).toBe('1\nboth');
});

describe('hooks about refs and the index', () => {
  test.each([CLEAN, AHEAD])('are told of the changes', async (scenario) => {
    const dir = build(scenario);
    const before = git(dir, 'rev-parse', 'HEAD');
    installHooks(dir, {
      'reference-transaction': 'echo $1 $(cat) >> ../log',
      'post-index-change': 'echo index $* >> ../log',
    });
    const { commit } = await plaitMerge(dir);
    const moves = ['preparing', 'prepared', 'committed'].map((phase) => `${phase} ${before} ${commit} refs/heads/main`);
    expect(readIfThere(join(dir, '../log'))?.trimEnd().split('\n').sort()).toEqual([...moves, 'index 1 0'].sort());
  });

  test('can forbid a fast-forward, which is then undone', async () => {
    const dir = build(AHEAD);
    const before = stateOf(dir);
    installHooks(dir, { 'reference-transaction': 'test $1 != prepared' });
    await expect(plaitMerge(dir)).rejects.toThrow(/reference-transaction.*as they were/s);
    expect(stateOf(dir)).toEqual(before);
  });
});

describe('a signal is never swallowed', () => {
  const WAIT = 'touch ../started; for _ in $(seq 200); do test -e ../sent && break; sleep 0.05; done';
  async function signalled(dir: string, signal: NodeJS.Signals, args: string[]) {
    const env = { ...process.env, GIT_EDITOR: `${WAIT}; :` };
    const child = spawn(process.execPath, [plaitPath, 'merge', ...args], { cwd: dir, env, stdio: 'ignore' });
    const exit = once(child, 'exit');
    await expect.poll(() => fs.existsSync(join(dir, '../started')), { timeout: 30_000 }).toBe(true);
    child.kill(signal);
    writeFiles(dir, { '../sent': '' });
    return {
      exit: await exit,
      subject: git(dir, 'log', '-1', '--format=%s'),
      isMerging: fs.existsSync(join(dir, '.git/MERGE_HEAD')),
    };
  }

  test('in the editor, it leaves a merge to continue', async () => {
    const outcome = await signalled(build(CLEAN), 'SIGTERM', ['--edit', 'topic']);
    expect(outcome).toEqual({ exit: [2, null], subject: 'Change main', isMerging: true });
  });

  test('in a hook of --continue, it stops the commit', async () => {
    const dir = build(CLEAN);
    await plaitMerge(dir, { commit: false });
    installHooks(dir, { 'pre-commit': WAIT });
    expect(await signalled(dir, 'SIGHUP', ['--continue'])).toEqual({
      exit: [2, null],
      subject: 'Change main',
      isMerging: true,
    });
  });

  test('after the commit, it ends the process', async () => {
    const dir = build(CLEAN);
    installHooks(dir, { 'post-merge': WAIT });
    const outcome = await signalled(dir, 'SIGTERM', ['topic']);
    expect(outcome).toEqual({ exit: [null, 'SIGTERM'], subject: "Merge branch 'topic'", isMerging: false });
  });
});
