import fs from 'node:fs';
import { abortMerge, continueMerge, type MergeBranchOptions, mergeBranch } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import {
  DIR,
  type Disk,
  failing,
  inMemory,
  on,
  pastLocks,
  snapshot,
  tolerating,
  volumeOf,
  type Work,
} from '../../support/failing-disk.js';
import { git, scratchDirectory, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectSound,
  inRepository,
  installHooks,
  plaitMerge,
  type Scenario,
  stateOf,
} from '../../support/twins.js';

/** The user has an edit and an untracked file, and the merge also turns a file into a directory. */
function withWork({ base, ours, theirs }: Scenario): Scenario {
  const prepare = (dir: string) => writeFiles(dir, { other: 'my edit\n', mine: 'my file\n' });
  return { base, ours, theirs: { ...theirs, 'gone/inside': 'inside\n' }, prepare };
}

/** A merge commit is refused if the index differs from HEAD. */
async function expectCleanIndex(disk: Disk) {
  await on(disk, (repository) => mergeBranch(repository, { theirs: 'topic', fastForward: false, dryRun: true }));
}

describe('whichever write fails', () => {
  test.each<[string, Scenario, MergeBranchOptions, boolean]>([
    ['a merge commit', CLEAN, {}, false],
    ['a fast-forward', AHEAD, {}, false],
    ['a merge commit, when all later writes fail too', CLEAN, {}, true],
    ['a squash with conflicts, when all later writes fail too', CONFLICTING, { squash: true }, true],
  ])('the work is whole, and the advice finishes or undoes %s', async (_, scenario, options, forGood) => {
    const files = inMemory(build(withWork(scenario)));
    const merge: Work = (repository) => mergeBranch(repository, { theirs: 'topic', ...options });
    const undisturbed = volumeOf(files);
    const before = snapshot(undisturbed);
    const { counter, fileSystem } = failing(undisturbed, Number.POSITIVE_INFINITY, false);
    await inRepository(DIR, merge, fileSystem);
    const finished = snapshot(undisturbed);
    expect(counter.writes).toBeGreaterThan(20);

    for (let failAt = 1; failAt <= counter.writes; failAt++) {
      const disk = volumeOf(files);
      const error = await inRepository(DIR, merge, failing(disk, failAt, forGood).fileSystem).catch((thrown) => thrown);
      expect(snapshot(disk)).toMatchObject({ [`${DIR}/other`]: 'my edit\n', [`${DIR}/mine`]: 'my file\n' });
      const advice = error.message ?? error.stopped ?? 'none needed';
      let expected = finished;
      if (advice.includes('The branch has the merge'))
        await pastLocks(disk, abortMerge).catch(tolerating('no-merge-in-progress'));
      else if (advice === 'none needed') expect(error.outcome).toBeDefined();
      else if (!advice.includes("'plait merge --abort'")) {
        expect(snapshot(disk)).toEqual(before);
        await pastLocks(disk, merge);
      } else if (failAt % 2 === 0) {
        await pastLocks(disk, abortMerge);
        await expectCleanIndex(disk);
        expected = before;
      } else await pastLocks(disk, advice.includes('--continue') ? continueMerge : merge);
      expect(snapshot(disk), `write ${failAt}: ${advice}`).toEqual(expected);
    }
  });

  test.each([
    ['an abort', CONFLICTING, abortMerge],
    ['a commit', CLEAN, continueMerge],
  ])('%s can be run again', async (_, scenario, conclude) => {
    const dir = build(withWork(scenario));
    await plaitMerge(dir, { commit: false });
    const files = inMemory(dir);
    const undisturbed = volumeOf(files);
    const { counter, fileSystem } = failing(undisturbed, Number.POSITIVE_INFINITY, false);
    await inRepository<unknown>(DIR, conclude, fileSystem);
    for (let failAt = 1; failAt <= counter.writes; failAt++) {
      const disk = volumeOf(files);
      const error = await inRepository<unknown>(DIR, conclude, failing(disk, failAt, true).fileSystem).catch(
        (thrown) => thrown,
      );
      const again = /The branch has the merge/.test(error?.message) ? abortMerge : conclude;
      await pastLocks(disk, again).catch(tolerating('no-merge-in-progress'));
      expect(snapshot(disk), `write ${failAt}: ${error?.message}`).toEqual(snapshot(undisturbed));
    }
  });
});

test('a merge in memory gives the commit and the files of one on disk', async () => {
  const dir = build(CLEAN);
  const disk = volumeOf(inMemory(dir));
  await on(disk, (repository) => mergeBranch(repository, { theirs: 'topic' }));
  const copy = scratchDirectory();
  for (const [path, content] of Object.entries(disk.volume.toJSON(DIR, {}, true, true))) {
    if (content !== null) writeFiles(copy, { [path]: content });
  }
  git(dir, 'merge', 'topic');
  expect(stateOf(copy)).toEqual(stateOf(dir));
  expectSound(copy);
});

test('a merge cancelled while it writes files is undone', async () => {
  const dir = build(withWork(CLEAN));
  const before = stateOf(dir);
  const controller = new AbortController();
  const rename = async (from: string, to: string) => {
    await fs.promises.rename(from, to);
    if (to !== `${dir}/both`) return;
    controller.abort();
    await new Promise((resume) => setTimeout(resume, 30));
  };
  const merge: Work = (repository) => mergeBranch(repository, { theirs: 'topic', signal: controller.signal });
  await expect(inRepository(dir, merge, { promises: { ...fs.promises, rename } })).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect(stateOf(dir)).toEqual(before);
});

test('a merge cancelled during a hook is undone', async () => {
  const dir = build(withWork(CLEAN));
  installHooks(dir, { 'commit-msg': 'touch ../started; exec sleep 60' });
  const before = stateOf(dir);
  const controller = new AbortController();
  const merging = plaitMerge(dir, { signal: controller.signal });
  await expect.poll(() => fs.existsSync(`${dir}/../started`), { timeout: 30_000 }).toBe(true);
  controller.abort();
  await expect(merging).rejects.toMatchObject({ code: 'cancelled' });
  expect(stateOf(dir)).toEqual(before);
});

test('a merge that fails on a name too long for the disk is undone', async () => {
  const dir = build({ ...CLEAN, theirs: { ...CLEAN.theirs, [`wide/${'n'.repeat(300)}/file`]: 'new\n' } });
  const before = stateOf(dir);
  await expect(plaitMerge(dir)).rejects.toThrow(/too long.*as they were/s);
  expect(stateOf(dir)).toEqual(before);
});

test('continuing a merge that was stopped just after its commit makes no second one', async () => {
  const dir = build(CLEAN);
  const { commit, theirs } = await plaitMerge(dir);
  writeFiles(dir, { '.git/MERGE_HEAD': `${theirs}\n` });
  expect(await inRepository(dir, continueMerge)).toEqual({ commit });
  expect(fs.existsSync(`${dir}/.git/MERGE_HEAD`)).toBe(false);
});
