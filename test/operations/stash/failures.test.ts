import { abortMerge, continueMerge, mergeBranch } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import {
  DIR,
  type Disk,
  failing,
  inMemory,
  pastLocks,
  snapshot,
  tolerating,
  volumeOf,
  type Work,
} from '../../support/failing-disk.js';
import { writeFiles } from '../../support/run.js';
import { build, inRepository, plaitMerge, type Scenario, text } from '../../support/twins.js';

const AHEAD: Scenario = { base: { both: text(), other: 'other\n' }, theirs: { both: text({ 9: 'theirs' }) } };
const CLEAN: Scenario = { ...AHEAD, ours: { ours: 'ours\n' } };

const merge: Work = (repository) => mergeBranch(repository, { theirs: 'topic' });
const quit: Work = (repository) => abortMerge(repository, { keepChanges: true });

function withEdits(scenario: Scenario, line: number) {
  const prepare = (dir: string) => writeFiles(dir, { both: text({ [line]: 'my edit' }), other: 'my edit\n' });
  return build({ ...scenario, config: { 'merge.autoStash': 'true' }, prepare });
}

function whereEditsAre(disk: Disk) {
  const files = snapshot(disk);
  if (['both', 'other'].every((path) => files[`${DIR}/${path}`]?.includes('my edit'))) return 'in place';
  return files[`${DIR}/.git/MERGE_AUTOSTASH`] || files[`${DIR}/.git/refs/stash`] ? 'stashed' : 'lost';
}

/** Makes each write of `work` fail in turn, and gives `check` the disk, the error's advice and the right end. */
async function atEveryWrite(
  dir: string,
  work: Work,
  forGood: boolean,
  check: (disk: Disk, advice: string, finished: object) => Promise<void>,
) {
  const files = inMemory(dir);
  const undisturbed = volumeOf(files);
  const { counter, fileSystem } = failing(undisturbed, Number.POSITIVE_INFINITY, false);
  await inRepository(DIR, work, fileSystem);
  expect(counter.writes).toBeGreaterThan(5);
  for (let failAt = 1; failAt <= counter.writes; failAt++) {
    const disk = volumeOf(files);
    const error = await inRepository(DIR, work, failing(disk, failAt, forGood).fileSystem).catch((thrown) => thrown);
    const advice = `write ${failAt}: ${error?.message ?? error?.stopped}`;
    expect(whereEditsAre(disk), advice).not.toBe('lost');
    await check(disk, advice, snapshot(undisturbed));
  }
}

describe('killed at any write, no stashed edit is lost', () => {
  test.each([
    ['a merge commit', CLEAN, 5],
    ['a fast-forward that the edits conflict with', AHEAD, 9],
  ])('and %s is finished by going on', async (_, scenario, line) => {
    await atEveryWrite(withEdits(scenario, line), merge, true, async (disk, advice, finished) => {
      const isStaged = disk.volume.existsSync(`${DIR}/.git/MERGE_HEAD`) && !advice.includes('interrupted');
      const next = advice.includes('The branch has the merge') ? abortMerge : isStaged ? continueMerge : merge;
      await pastLocks(disk, next).catch(tolerating(next === merge ? 'unresolved-conflicts' : 'no-merge-in-progress'));
      expect(snapshot(disk), advice).toEqual(finished);
    });
  });

  test('and an abort puts them back', async () => {
    await atEveryWrite(withEdits(AHEAD, 5), merge, true, async (disk, advice) => {
      await pastLocks(disk, abortMerge).catch(tolerating('no-merge-in-progress'));
      expect(whereEditsAre(disk), advice).toBe('in place');
    });
  });

  test.each([
    ['an abort', abortMerge],
    ['a commit', continueMerge],
    ['a quit', quit],
  ])('and %s can be run again', async (_, conclude) => {
    const dir = withEdits(CLEAN, 5);
    await plaitMerge(dir, { commit: false });
    await atEveryWrite(dir, conclude, true, async (disk, advice, finished) => {
      const again = advice.includes('The branch has the merge') ? abortMerge : conclude;
      await pastLocks(disk, again).catch(tolerating('no-merge-in-progress'));
      expect(snapshot(disk), advice).toEqual(finished);
    });
  });
});

test('if one write fails, the edits are in place, or stashed where the message says', async () => {
  const reporting: Work = async (repository) => (await mergeBranch(repository, { theirs: 'topic' })).autostash;
  await atEveryWrite(withEdits(AHEAD, 5), reporting, false, async (disk, advice) => {
    expect(whereEditsAre(disk), advice).toBe(advice.includes('are kept in') ? 'stashed' : 'in place');
  });
});
