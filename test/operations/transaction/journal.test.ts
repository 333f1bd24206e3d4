import fs from 'node:fs';
import { join } from 'node:path';
import { abortMerge, continueMerge, type MergeBranchOptions, mergeBranch } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  everythingIn,
  expectRefusal,
  filesOf,
  inRepository,
  plaitMerge,
  type Scenario,
  shell,
  stateOf,
} from '../../support/twins.js';

const JOURNAL = '.git/plait-journal';

/** Leaves the repository as a process would that was killed just before it renamed a file to `path`. */
async function interruptAt(path: string, scenario: Scenario = CLEAN, options: MergeBranchOptions = {}) {
  const dir = build(scenario);
  writeFiles(dir, { other: 'my edit\n' });
  const before = stateOf(dir);
  let isDead = false;
  const dying = (name: 'rename' | 'writeFile' | 'unlink') => async (first: string, second: never, third: never) => {
    isDead ||= name === 'rename' && second === join(dir, path);
    // The user removes the lock, as the next run tells them to.
    if (isDead && !/\.lock$|tmp-/.test(name === 'unlink' ? first : '')) throw new Error('killed');
    return fs.promises[name](first, second, third);
  };
  const promises = { ...fs.promises, rename: dying('rename'), writeFile: dying('writeFile'), unlink: dying('unlink') };
  const merging = inRepository(dir, (repository) => mergeBranch(repository, { theirs: 'topic', ...options }), {
    promises,
  });
  await expect(merging).rejects.toThrow(/interrupted/);
  return { dir, before };
}

const abort = (dir: string) => inRepository(dir, abortMerge);

describe('an interrupted merge', () => {
  test.each([
    ['new/file', CLEAN],
    ['.git/index', CONFLICTING],
    ['.git/MERGE_HEAD', CONFLICTING],
    ['.git/refs/heads/main', AHEAD],
  ])('stopped at %s is undone by an abort, even after git has looked at it', async (path, scenario) => {
    const { dir, before } = await interruptAt(path, scenario);
    git(dir, 'status');
    await abort(dir);
    expect(stateOf(dir)).toEqual(before);
    expect(fs.existsSync(join(dir, '.git/ORIG_HEAD'))).toBe(false);
  });

  test('keeps what was edited or staged since', async () => {
    const { dir } = await interruptAt('new/file');
    shell(dir, 'echo since >> both; git add other');
    const { both } = filesOf(dir);
    await abort(dir);
    expect([filesOf(dir).both, git(dir, 'status', '-s')]).toEqual([both, ' M both\nM  other']);
  });

  test('is neither continued nor touched by a dry run or a wrong name', async () => {
    const { dir } = await interruptAt('new/file');
    await expectRefusal(dir, 'operation-in-progress', { dryRun: true });
    await expectRefusal(dir, 'unknown-revision', { theirs: 'nowhere' });
    await expect(inRepository(dir, continueMerge)).rejects.toMatchObject({ code: 'operation-in-progress' });
  });

  test('is forgotten by --quit', async () => {
    const { dir } = await interruptAt('new/file');
    const files = filesOf(dir);
    await inRepository(dir, (repository) => abortMerge(repository, { keepChanges: true }));
    expect([filesOf(dir), fs.existsSync(join(dir, JOURNAL))]).toEqual([files, false]);
  });
});

test.each([
  ['a commit', 'git commit -qm Other other'],
  ['a switch of branch', 'git switch -qc elsewhere'],
  ['staging part of it', 'git add both'],
  ['a reset, and the same edit by hand', 'cp both ../both; git reset -q --hard; cp ../both both'],
  ['damage', `sed -i s/both/boat/ ${JOURNAL}`],
  ['being cut off', `truncate -s 200 ${JOURNAL}`],
  ['a later version', `sed -i '1s/journal 1/journal 2/' ${JOURNAL}`],
])('after %s the journal undoes nothing, and is named', async (_, script) => {
  const { dir } = await interruptAt('new/file');
  expect(shell(dir, script).status).toBe(0);
  const before = everythingIn(dir);
  await expect(abort(dir)).rejects.toThrow(/no merge in progress.*plait-journal/s);
  expect(everythingIn(dir)).toEqual(before);
  expect((await expectRefusal(dir, 'uncommitted-changes')).message).toContain('plait-journal');
});

test("a journal that git's own merge has overtaken leaves that merge alone", async () => {
  const { dir } = await interruptAt('new/file', CONFLICTING);
  shell(dir, 'git checkout -q .; git merge -m Mine topic; echo careful > both');
  await expectRefusal(dir, 'operation-in-progress');
});

describe('flushing', () => {
  async function flushesAndRenames(config: Record<string, string>) {
    const dir = build({ ...CLEAN, config });
    const events: string[] = [];
    async function open(path: string, flags: string) {
      const handle = await fs.promises.open(path, flags);
      return Object.assign(handle, { sync: async () => void events.push(`flush ${path}`) });
    }
    async function rename(from: string, to: string) {
      const flushed = events.indexOf(`flush ${from}`);
      if (flushed !== -1) events[flushed] = `flush ${to}`;
      else if (!to.includes('/.git/')) events.push(`write ${to}`);
      return fs.promises.rename(from, to);
    }
    const promises = { ...fs.promises, open, rename };
    await inRepository(dir, (repository) => mergeBranch(repository, { theirs: 'topic' }), { promises });
    return [...new Set(events.map((event) => event.replace(`${dir}/`, '').replace(/(?<=objects).*/, '')))];
  }
  const JOURNALED = ['flush .git/plait-journal', 'flush .git', 'write both', 'write new/file'];

  test.each<[Record<string, string>, string[]]>([
    [{}, JOURNALED],
    [{ 'core.fsync': 'none' }, JOURNALED],
    [{ 'core.fsync': 'index' }, [...JOURNALED, 'flush .git/index']],
    [{ 'core.fsync': 'committed' }, ['flush .git/objects', ...JOURNALED, 'flush .git/refs/heads/main']],
    [{ 'core.fsyncObjectFiles': 'true' }, ['flush .git/objects', ...JOURNALED]],
  ])('under %j', async (config, expected) => {
    expect(await flushesAndRenames(config)).toEqual(expected);
  });
});

describe('a merge that was interrupted with no journal', () => {
  /** As Plait 0.1 left it: the two state files, some of the work tree, and perhaps the index. */
  async function halfMerged(scenario: Scenario, isStaged: boolean) {
    const [finished, dir] = [build(scenario), build(scenario)];
    for (const twin of [finished, dir]) writeFiles(twin, { other: 'my edit\n' });
    const { tree } = await plaitMerge(finished);
    await plaitMerge(dir, { dryRun: true });
    writeFiles(dir, { '.git/AUTO_MERGE': `${tree}\n`, '.git/MERGE_MODE': '', '.plait-tmp-x': 'half' });
    fs.rmSync(join(dir, 'gone'));
    for (const path of isStaged ? ['both', 'new/file', '.git/index'] : ['both']) {
      writeFiles(dir, { [path]: fs.readFileSync(join(finished, path)) });
    }
    return { dir, finished };
  }

  test.each([
    ['clean', CLEAN, false],
    ['clean', CLEAN, true],
    ['conflicting', CONFLICTING, false],
    ['conflicting', CONFLICTING, true],
    ['a fast-forward', AHEAD, false],
    ['a fast-forward', AHEAD, true],
  ])('is finished by the same merge: %s (%#)', async (_, scenario, isStaged) => {
    const { dir, finished } = await halfMerged(scenario, isStaged);
    expect((await plaitMerge(dir)).leftovers).toBeUndefined();
    expect(stateOf(dir)).toEqual(stateOf(finished));
  });

  test('is named by anything else, which destroys nothing', async () => {
    const { dir } = await halfMerged(CONFLICTING, false);
    const before = everythingIn(dir);
    for (const conclude of [abortMerge, continueMerge]) {
      await expect(inRepository<unknown>(dir, conclude)).rejects.toThrow(/MERGE_MODE.*same merge again/s);
    }
    expect(everythingIn(dir)).toEqual(before);
    expect((await expectRefusal(dir, 'uncommitted-changes', { favor: 'theirs' })).message).toContain('MERGE_MODE');
  });

  test('is cleared by the same merge if the branch had moved already', async () => {
    const dir = build(CLEAN);
    const { tree } = await plaitMerge(dir);
    const finished = stateOf(dir);
    writeFiles(dir, { '.git/AUTO_MERGE': `${tree}\n`, '.git/MERGE_MODE': '', '.git/MERGE_MSG': 'Merge\n' });
    await plaitMerge(dir);
    expect(stateOf(dir)).toEqual(finished);
  });

  test('is not finished over an edit made since', async () => {
    const { dir } = await halfMerged(CONFLICTING, false);
    shell(dir, 'echo since >> both');
    expect((await expectRefusal(dir, 'uncommitted-changes')).paths).toEqual(['both']);
  });
});
