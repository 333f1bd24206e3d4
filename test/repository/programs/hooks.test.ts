import fs from 'node:fs';
import { join } from 'node:path';
import { continueMerge } from 'plait-merge/git';
import { describe, expect, test, vi } from 'vitest';
import { askHook, runEditor, runHook } from '../../../src/repository/programs/hooks.js';
import { emptyRepository, failure, open, smallRepository } from '../../support/repositories.js';
import { git, gitIsAtLeast, runGit, runPlait, scratchDirectory, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectRefusal,
  inRepository,
  installHooks,
  plaitMerge,
  readIfThere,
} from '../../support/twins.js';

describe('programs get the directory, arguments and variables that git gives them', () => {
  const HOOKS = ['pre-merge-commit', 'pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-merge', 'post-commit'];
  const VARIABLES =
    'GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|EXEC_PATH|EDITOR|AUTHOR_[A-Z]+|REFLOG_ACTION)|GITHEAD_[0-9a-f]+|PATH';
  const report = (variables: string) =>
    `{ echo "$0 $* in $PWD"; env | grep -E '^(${variables})=' | sort; } >>"$REPORT"`;
  const scenario = {
    ...CLEAN,
    base: { ...CLEAN.base, 'sub/file': '', '.gitattributes': 'both merge=mine\n' },
    config: { 'merge.mine.driver': '"$TOOLS/driver" %P %L', 'core.editor': '"$TOOLS/editor"' },
  };

  /** What the programs saw. `enter` says where to run the command, and with which variables. */
  function seenUnder(run, args, enter) {
    const dir = build(scenario);
    const top = join(dir, '..');
    installHooks(dir, Object.fromEntries(HOOKS.map((name) => [name, report(VARIABLES)])));
    // Only under `git commit` does the editor get GIT_INDEX_FILE.
    installHooks(top, { driver: report(VARIABLES), editor: report(VARIABLES.replace('INDEX_FILE|', '')) }, 'tools');
    const { cwd, env } = enter(dir);
    const variables = { REPORT: `${top}/report`, TOOLS: `${top}/tools`, GIT_AUTHOR_DATE: '@1700000000 +0000', ...env };
    expect(run(cwd, args, { env: variables })).toMatchObject({ status: 0 });
    return readIfThere(`${top}/report`)?.replaceAll(top, '');
  }

  const places = {
    'in a subdirectory': (dir) => ({ cwd: `${dir}/sub` }),
    'in a linked work tree': (dir) => {
      git(dir, 'worktree', 'add', '-q', '../linked');
      return { cwd: `${dir}/../linked/sub` };
    },
    'with GIT_DIR and GIT_WORK_TREE': (dir) => ({ cwd: dir, env: { GIT_DIR: '.git', GIT_WORK_TREE: dir } }),
  };

  test.each(Object.entries(places))('%s', (_, enter) => {
    const args = ['merge', '--edit', 'topic'];
    const seen = seenUnder(runPlait, args, enter);
    expect(seen).toContain('/tools/driver both 7');
    expect(seen).toBe(seenUnder(runGit, args, enter));
  });

  test('when a merge is concluded', () => {
    const enter = (dir) => {
      git(dir, '-c', 'merge.mine.driver=true', 'merge', '--no-commit', 'topic');
      git(dir, 'config', 'user.name', 'From Settings');
      return { cwd: `${dir}/sub`, env: { GIT_AUTHOR_NAME: undefined } };
    };
    const seen = seenUnder(runPlait, ['merge', '--continue', '--no-edit'], enter);
    expect(seen).toContain('GIT_AUTHOR_NAME=From Settings');
    expect(seen).toBe(seenUnder(runGit, ['commit', '--no-edit'], enter));
  });
});

test("a hook can use git's helper scripts", async () => {
  const dir = build({ ...CLEAN, prepare: (at) => installHooks(at, { 'pre-merge-commit': '. git-sh-setup' }) });
  expect((await plaitMerge(dir)).outcome).toBe('merged');
});

test("a hook that runs git in another clone leaves this repository's index alone", async () => {
  const dir = build(CONFLICTING);
  await plaitMerge(dir);
  git(dir, 'add', 'both');
  const tree = git(dir, 'write-tree');
  installHooks(dir, { 'pre-commit': `git -C '${smallRepository()}' reset -q --hard` });
  await inRepository(dir, continueMerge);
  expect(git(dir, 'rev-parse', 'HEAD^{tree}')).toBe(tree);
});

test.each([
  ['', false],
  ['.', true],
  [':(optional).', true],
  [':(optional)missing', false],
])('with core.hooksPath=%j, whether a merged file named post-merge runs is %s', async (path, runs) => {
  const dir = build({
    ...AHEAD,
    theirs: { 'post-merge': { executable: 'touch ran' } },
    config: { 'core.hooksPath': path },
  });
  await plaitMerge(dir);
  expect(fs.existsSync(`${dir}/ran`)).toBe(runs);
});

describe('hooks in the settings', () => {
  const hook = (name, ...events) =>
    `[hook "${name}"]\ncommand = echo >>log ${name}\n${events.map((event) => `event = ${event}\n`).join('')}`;
  const cases = [
    ['run in order, before the file', hook('b', 'post-merge') + hook('a', 'pre-commit', 'post-merge'), 'b 1,a 1,file'],
    [
      'move to the end when repeated',
      hook('b', 'post-merge') + hook('a', 'post-merge') + hook('b', 'post-merge'),
      'a 1,b 1,file',
    ],
    ['lose their events to an empty one', hook('a', 'post-merge', '', 'pre-commit'), 'file'],
    ['can be disabled', `${hook('a', 'post-merge')}enabled = false\n${hook('b', 'post-merge')}`, 'b 1,file'],
    ['can be disabled by event', `${hook('a', 'post-merge')}[hook "post-merge"]\nenabled = false\n`, 'file'],
    ['all run though one fails', `${hook('a', 'post-merge')}command = false\n${hook('b', 'post-merge')}`, 'b 1,file'],
    ['do not need a hooks directory', `${hook('a', 'post-merge')}[core]\nhooksPath =\n`, 'a 1'],
  ];
  async function logOf(settings, run) {
    const dir = emptyRepository();
    fs.appendFileSync(`${dir}/.git/config`, settings);
    installHooks(dir, { 'post-merge': 'echo >>log file' });
    await run(dir);
    return readIfThere(`${dir}/log`)?.trim().replaceAll('\n', ',');
  }

  test.each(cases)('%s', async (_, settings, expected) => {
    expect(await logOf(settings, async (dir) => runHook(await open({ dir }), 'post-merge', ['1']))).toBe(expected);
  });

  test.skipIf(!gitIsAtLeast(2, 55)).each(cases)('%s in git too', async (_, settings, expected) => {
    expect(await logOf(settings, (dir) => runGit(dir, ['hook', 'run', 'post-merge', '--', '1']))).toBe(expected);
  });

  test('can stop the commit', async () => {
    const dir = build({ ...CLEAN, config: { 'hook.guard.command': 'false', 'hook.guard.event': 'pre-merge-commit' } });
    expect(await plaitMerge(dir)).toMatchObject({
      outcome: 'staged',
      stopped: expect.stringContaining('pre-merge-commit'),
    });
    expect(
      (
        await plaitMerge(
          build({ ...CLEAN, config: { 'hook.guard.command': 'false', 'hook.guard.event': 'pre-merge-commit' } }),
          { verify: false },
        )
      ).outcome,
    ).toBe('merged');
  });

  test.each([
    [{ 'hook.lint.event': 'post-merge' }, 'hook.lint.command'],
    [{ 'hook.commit-msg.event': 'commit-msg', 'hook.commit-msg.command': 'true' }, 'hook.commit-msg.event'],
  ])('that git would reject stop the merge before it begins: %j', async (config, key) => {
    const dir = build(CLEAN);
    for (const setting of Object.entries(config)) git(dir, 'config', ...setting);
    expect((await expectRefusal(dir, 'bad-config')).message).toContain(key);
  });
});

describe('pipes and signals', () => {
  test('a hook gets its input, and need not read it, in a bare repository too', async () => {
    const gitdir = emptyRepository('--bare');
    installHooks(gitdir, { reads: 'cat >got; git rev-parse --git-dir >>got', leaves: 'exit 3' }, 'hooks');
    const parts = await open({ gitdir });
    await askHook(parts, 'reads', [], { input: 'old new ref\n' });
    expect(readIfThere(`${gitdir}/got`)).toBe('old new ref\n.\n');
    expect(await runHook(parts, 'leaves', [], { input: 'x'.repeat(2 ** 22) })).toBe(3);
  });

  test('a hook does not inherit an ignored SIGPIPE, and its death is a failure', async () => {
    const dir = emptyRepository();
    installHooks(dir, { 'pre-commit': 'kill -PIPE $$' });
    await expect(askHook(await open({ dir }), 'pre-commit', [], {})).rejects.toMatchObject(
      failure('program-failed', /SIGPIPE/),
    );
  });

  test('a Ctrl-C that ends the editor ends the command too, and leaves a merge to continue', () => {
    const dir = build(CLEAN);
    const env = { GIT_EDITOR: 'kill -INT $PPID; sleep 0.3; kill -INT $$; :' };
    expect([null, 130]).toContain(runPlait(dir, ['merge', '--edit', 'topic'], { env }).status);
    expect(fs.existsSync(`${dir}/.git/MERGE_HEAD`)).toBe(true);
  });

  test('Ctrl-C belongs to the editor while it runs, and cancelling ends it', async () => {
    const dir = emptyRepository();
    const file = `${scratchDirectory()}/message`;
    writeFiles(dir, { editor: 'touch "$1"; exec sleep 30' });
    const parts = await open({ dir, env: { PATH: process.env.PATH, GIT_EDITOR: 'exec sh editor' } });
    const [listener, controller] = [vi.fn(), new AbortController()];
    process.on('SIGINT', listener);
    const editing = runEditor(parts, file, controller.signal);
    await vi.waitUntil(() => fs.existsSync(file), 20_000);
    process.emit('SIGINT');
    controller.abort();
    await expect(editing).rejects.toMatchObject(failure('cancelled'));
    expect([listener.mock.calls.length, process.listeners('SIGINT').includes(listener)]).toEqual([0, true]);
    process.off('SIGINT', listener);
  });
});
