import fs from 'node:fs';
import { join } from 'node:path';
import { abortMerge, continueMerge, type MergeBranchOptions, mergeBranch } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runGit, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectAsGit,
  expectRefusal,
  expectSound,
  inRepository,
  installHooks,
  plaitMerge,
  readIfThere,
  type Scenario,
  stateOf,
  text,
} from '../../support/twins.js';

const after = (scenario: Scenario, ...commands: string[]): Scenario => ({
  ...scenario,
  prepare(dir) {
    for (const command of commands) git(dir, ...command.split(' '));
  },
});

describe('options and settings act as in git', () => {
  const history: Scenario = {
    commits: [
      { branch: 'main', edits: { a: text() } },
      { branch: 'topic', parents: ['main'], edits: { b: 'b\n' }, message: 'Add b\n\nWith a body.\n\n\tIndented\n' },
      { branch: 'main', edits: { c: 'c\n' } },
      { branch: 'topic', parents: ['topic', 'main'], edits: { c: 'c\n' } },
      { branch: 'main', edits: { d: 'd\n' } },
    ],
  };
  test.each<[string, Scenario, string[], MergeBranchOptions]>([
    ['--no-ff', AHEAD, ['--no-ff'], { fastForward: false }],
    ['--no-ff --no-commit', AHEAD, ['--no-ff', '--no-commit'], { fastForward: false, commit: false }],
    ['--ff-only', AHEAD, ['--ff-only'], { fastForward: 'only' }],
    ['--no-commit', CLEAN, ['--no-commit'], { commit: false }],
    ['--squash', history, ['--squash'], { squash: true }],
    ['--squash of a fast-forward', AHEAD, ['--squash'], { squash: true }],
    ['--squash with conflicts', CONFLICTING, ['--squash'], { squash: true }],
    ['-m', CLEAN, ['-m', '\n#12 Done  \n\n\n\nWhy'], { message: '\n#12 Done  \n\n\n\nWhy' }],
    ['-m with conflicts', CONFLICTING, ['-m', 'Done'], { message: 'Done' }],
    ['-m with a fast-forward', AHEAD, ['-m', 'Done'], { message: 'Done' }],
    ['-X theirs', CONFLICTING, ['-Xtheirs'], { favor: 'theirs' }],
    ['merge.ff false', { ...AHEAD, config: { 'merge.ff': 'false' } }, [], {}],
    ['--ff over merge.ff only', { ...CLEAN, config: { 'merge.ff': 'only' } }, ['--ff'], { fastForward: true }],
    ['branch.main.mergeOptions', { ...AHEAD, config: { 'branch.main.mergeOptions': '--no-ff --no-commit' } }, [], {}],
    ['scissors', { ...CONFLICTING, config: { 'commit.cleanup': 'scissors', 'core.commentChar': ';' } }, [], {}],
    ['merge.suppressDest', { ...CLEAN, config: { 'merge.suppressDest': 'release/*' } }, [], {}],
    ['nothing to merge', after(CLEAN, 'branch -f topic main~1'), [], {}],
    ['another branch', after(CLEAN, 'checkout -q -b work'), [], {}],
    ['a detached HEAD', after(CLEAN, 'checkout -q --detach'), [], {}],
    ['a branch with no commits', after(CLEAN, 'switch -q --orphan fresh'), [], {}],
    ['packed refs', after(CLEAN, 'pack-refs --all'), [], {}],
  ])('%s', async (_, scenario, flags, options) => {
    await expectAsGit(scenario, [...flags, 'topic'], options);
  });

  test('a linked work tree has a merge of its own', async () => {
    const main = build(after(CONFLICTING, 'worktree add -q ../linked -b linked'));
    const dir = join(main, '../linked');
    installHooks(main, { 'post-commit': 'git rev-parse --abbrev-ref HEAD > ../hooked' });
    const before = stateOf(main);
    expect((await plaitMerge(dir)).outcome).toBe('conflicts');
    expect(stateOf(main)).toEqual(before);
    git(dir, 'checkout', 'topic', '--', 'both');
    await inRepository(dir, continueMerge);
    expect(git(dir, 'log', '-1', '--format=%s')).toBe("Merge branch 'topic' into linked");
    expect(readIfThere(join(dir, '../hooked'))).toBe('linked\n');
    expectSound(dir);
  });

  test('a dry run foretells the outcome and refusals, and changes nothing', async () => {
    const dir = build(CONFLICTING);
    const before = stateOf(dir);
    expect(await plaitMerge(dir, { dryRun: true })).toMatchObject({
      outcome: 'conflicts',
      conflicts: [{ path: 'both' }],
    });
    expect(stateOf(dir)).toEqual(before);
    writeFiles(dir, { both: 'edited\n' });
    await expectRefusal(dir, 'uncommitted-changes', { dryRun: true });
  });

  test('onConflict can settle every conflict, so that the merge is committed', async () => {
    const dir = build(CONFLICTING);
    const result = await plaitMerge(dir, { onConflict: async () => ({ content: 'settled\n' }), summary: true });
    expect(result).toMatchObject({ outcome: 'merged', commit: git(dir, 'rev-parse', 'HEAD') });
    expect(result.summary?.[0]).toMatchObject({ path: 'both', lines: { added: 1, removed: 9 } });
    expect([git(dir, 'show', 'HEAD:both'), git(dir, 'status', '-s')]).toEqual(['settled', '']);
  });
});

describe("the message and the markers name what was merged in git's words", () => {
  const remote = ['remote add origin .', 'update-ref refs/remotes/origin/topic topic'];
  test.each<[string | undefined, string[]]>([
    ['v1', ['tag v1 topic']],
    ['v1', ['tag -m Release v1 topic']],
    ['origin/topic', remote],
    [undefined, [...remote, 'branch -u origin/topic']],
    ['@{u}', [...remote, 'branch -u origin/topic']],
    ['topic^0', []],
    ['next~1', ['checkout -q -b next topic', 'commit -q --allow-empty -m More', 'checkout -q main']],
    ['-', ['checkout -q topic', 'checkout -q main']],
    ['FETCH_HEAD', ['fetch -q . topic']],
    ['FETCH_HEAD', ['fetch -q ../repository topic']],
  ])('%s after %j', async (theirs, commands) => {
    await expectAsGit(after(CONFLICTING, ...commands), theirs ? [theirs] : [], { theirs });
  });

  test('a tag that no ref keeps is not fast-forwarded over', async () => {
    const scenario = after(AHEAD, 'tag -m Release v1 topic', 'tag v2 v1', 'tag -d v1');
    expect((await expectAsGit(scenario, ['v2'], { theirs: 'v2' })).result.outcome).toBe('merged');
  });
});

describe('hooks', () => {
  const names = ['pre-merge-commit', 'pre-commit', 'prepare-commit-msg', 'commit-msg', 'post-commit', 'post-merge'];
  const log = 'echo "$(basename "$0") $(basename "$1") $2" >> hooks.log';
  const hooked = (scenario: Scenario, hooks: Record<string, string> = {}): Scenario => ({
    ...scenario,
    prepare: (dir) => installHooks(dir, { ...Object.fromEntries(names.map((name) => [name, log])), ...hooks }),
  });

  test.each<[string, Scenario, string[], MergeBranchOptions]>([
    ['a merge commit', hooked(CLEAN), [], {}],
    ['a fast-forward', hooked(AHEAD), [], {}],
    ['a squash', hooked(CLEAN), ['--squash'], { squash: true }],
    ['--no-verify', hooked(CLEAN), ['--no-verify'], { verify: false }],
    ['one that edits the message', hooked(CLEAN, { 'commit-msg': 'printf "\nChecked\n" >> "$1"' }), [], {}],
    ['one that stops the commit', hooked(CLEAN, { 'pre-merge-commit': 'exit 1' }), [], {}],
    ['one that fails too late to matter', hooked(CLEAN, { 'post-merge': 'exit 1' }), [], {}],
    [
      'core.hooksPath',
      {
        ...CLEAN,
        config: { 'core.hooksPath': 'own' },
        prepare: (dir) => installHooks(dir, { 'post-merge': log }, 'own'),
      },
      [],
      {},
    ],
  ])('run as in git: %s', async (_, scenario, flags, options) => {
    await expectAsGit(scenario, [...flags, 'topic'], options);
  });

  test('run as in git when a merge is continued, and may stage more', async () => {
    const scenario = hooked(CLEAN, { 'pre-commit': 'echo more > more; git add more' });
    const { reference, dir } = await expectAsGit(scenario, ['--no-commit', 'topic'], { commit: false });
    git(reference, '-c', 'core.editor=true', 'merge', '--continue');
    await inRepository(dir, continueMerge);
    expect(stateOf(dir)).toEqual(stateOf(reference));
  });
});

describe('the commit', () => {
  test("takes the editor's message", async () => {
    const config = { 'core.editor': 'sed -i.orig -e 1s/Merge/Join/' };
    const { dir } = await expectAsGit({ ...CLEAN, config }, ['--edit', 'topic'], { edit: true });
    expect(git(dir, 'log', '-1', '--format=%B')).toBe("Join branch 'topic'");
  });

  test('is left to the user when the message is empty', async () => {
    const dir = build(CLEAN);
    expect(await plaitMerge(dir, { message: ' ' })).toMatchObject({
      outcome: 'staged',
      stopped: expect.stringContaining('empty'),
    });
    await inRepository(dir, (repository) => continueMerge(repository, { message: 'Second try' }));
    expect(git(dir, 'log', '-1', '--format=%s')).toBe('Second try');
  });

  test('keeps a subject that starts like a comment', async () => {
    const dir = build(CONFLICTING);
    await plaitMerge(dir, { message: '#12 Done' });
    git(dir, 'checkout', 'topic', '--', 'both');
    await inRepository(dir, continueMerge);
    expect(git(dir, 'log', '-1', '--format=%B')).toBe('#12 Done');
  });
});

describe('is refused before any change', () => {
  test.each<[string, string, Scenario, MergeBranchOptions?]>([
    ['a merge that is no fast-forward', 'not-fast-forward', { ...CLEAN, config: { 'merge.ff': 'only' } }],
    ['unrelated histories', 'unrelated-histories', { commits: [{ branch: 'main' }, { branch: 'topic' }] }],
    ['an unknown name', 'unknown-revision', CLEAN, { theirs: 'nowhere' }],
    ['no upstream', 'unknown-revision', CLEAN, { theirs: undefined }],
    ['a merge under way', 'operation-in-progress', after(CLEAN, 'merge --no-commit topic')],
    [
      'a rebase under way',
      'operation-in-progress',
      { ...CONFLICTING, prepare: (dir) => runGit(dir, ['rebase', 'topic']) },
    ],
    [
      'a pick under way',
      'operation-in-progress',
      { ...CONFLICTING, prepare: (dir) => runGit(dir, ['cherry-pick', 'topic']) },
    ],
    [
      'old conflicts',
      'unresolved-conflicts',
      { ...CONFLICTING, prepare: (dir) => runGit(dir, ['merge', '--squash', 'topic']) },
    ],
    ['an author with no name', 'no-identity', CLEAN, { author: { name: '' } }],
    ['a squash with a merge commit', 'invalid-argument', CLEAN, { squash: true, fastForward: false }],
    ['a cancelled merge', 'cancelled', CLEAN, { signal: AbortSignal.abort() }],
  ])('%s', async (_, code, scenario, options) => {
    await expectRefusal(build(scenario), code, options);
  });

  test.each(['index', 'HEAD', 'refs/heads/main'])('a lock on %s', async (name) => {
    const dir = build(CLEAN);
    writeFiles(dir, { [`.git/${name}.lock`]: 'held' });
    expect((await expectRefusal(dir, 'locked')).message).toContain(`${name}.lock`);
    expect(readIfThere(join(dir, `.git/${name}.lock`))).toBe('held');
  });

  test('a blob that is missing or damaged', async () => {
    const dir = build(after(AHEAD, 'switch -q topic'));
    writeFiles(dir, { other: 'in a loose object\n' });
    git(dir, 'commit', '-am', 'Change other');
    git(dir, 'switch', 'main');
    const id = git(dir, 'rev-parse', 'topic:other');
    const path = join(dir, '.git/objects', id.slice(0, 2), id.slice(2));
    fs.rmSync(path);
    await expectRefusal(dir, 'missing-object');
    fs.writeFileSync(path, 'not an object');
    await expectRefusal(dir, 'corrupt');
  });

  test('a branch that moves while the merge is worked out', async () => {
    const dir = build(CONFLICTING);
    const onConflict = () => void git(dir, 'commit', '--allow-empty', '-m', 'Meanwhile');
    await expect(plaitMerge(dir, { onConflict })).rejects.toMatchObject({ code: 'changed-meanwhile' });
    expect([git(dir, 'log', '-1', '--format=%s'), git(dir, 'status', '-s')]).toEqual(['Meanwhile', '']);
  });

  test('a wrong argument, by name', async () => {
    await inRepository(build(CLEAN), async (repository) => {
      for (const [name, value] of Object.entries({
        theirs: 1,
        fastForward: 'no',
        squash: 'yes',
        message: '\0',
        style: 1,
      })) {
        const error = await mergeBranch(repository, { [name]: value }).catch((thrown) => thrown);
        expect([error.code, error.message.split(' ')[0]]).toEqual(['invalid-argument', `options.${name}`]);
      }
    });
  });

  test('continuing with conflicts, and continuing or aborting no merge', async () => {
    const dir = build(CONFLICTING);
    for (const conclude of [continueMerge, abortMerge]) {
      await expect(inRepository<unknown>(dir, conclude)).rejects.toMatchObject({ code: 'no-merge-in-progress' });
    }
    await plaitMerge(dir);
    await expect(inRepository(dir, continueMerge)).rejects.toMatchObject({
      code: 'unresolved-conflicts',
      paths: ['both'],
    });
  });
});
