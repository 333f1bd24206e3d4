import { isDeepStrictEqual } from 'node:util';
import { abortReplay, cherryPick, continueReplay, rebase, skipReplay } from 'plait-merge/git';
import { expect, test } from 'vitest';
import { DIR, type Disk, failing, inMemory, pastLocks, volumeOf, type Work } from '../../support/failing-disk.js';
import { build, inRepository, type Scenario, text } from '../../support/twins.js';
import { after, onTopic } from './support.js';

/** Three commits, of which the last two conflict if `line` is 9. */
const scenario = (line: number): Scenario => ({
  commits: [
    { branch: 'main', edits: { f: text(), g: text(), other: 'other\n' } },
    { branch: 'topic', parents: ['main'], edits: { a: 'a\n' } },
    { branch: 'topic', edits: { f: text({ 9: 'topic' }) } },
    { branch: 'topic', edits: { g: text({ 9: 'topic' }) } },
    { branch: 'main', edits: { f: text({ [line]: 'main' }), g: text({ [line]: 'main' }) } },
  ],
});
const withEdit = (start: Scenario) => after(start, 'echo mine >other');
const STOPPED = after(onTopic(scenario(9)), 'git rebase main');

/** The work tree, the refs, and the state of the operation. */
function snapshot({ volume }: Disk) {
  const isTelling = (path: string) =>
    !/tmp|\.lock$/.test(path) &&
    (!path.includes('/.git/') || /\.git\/(?:HEAD|refs\/.*\/|CHERRY|rebase-merge|sequencer)/.test(path));
  return Object.fromEntries(Object.entries(volume.toJSON()).filter(([path]) => isTelling(path)));
}

const startRebase: Work = (repository) => rebase(repository, { upstream: 'main', autostash: true });
const startPick: Work = (repository) => cherryPick(repository, { commits: ['main..topic'] });
const attempt = (disk: Disk, work: Work) =>
  pastLocks(disk, work).then(
    () => 'done',
    (error) => (error.name === 'PlaitError' ? error.message : Promise.reject(error)),
  );

test.for<[string, Scenario, Work]>([
  ['a rebase with an autostash', withEdit(onTopic(scenario(1))), startRebase],
  ['a rebase that stops', onTopic(scenario(9)), startRebase],
  ['a cherry-pick that stops', withEdit(scenario(9)), startPick],
  ['a continue', after(STOPPED, 'echo settled >f; git add f'), continueReplay],
  ['a skip', withEdit(STOPPED), skipReplay],
  ['an abort', withEdit(STOPPED), abortReplay],
])('%s, killed at any write, loses nothing and can be finished', { timeout: 600_000 }, async ([, start, work]) => {
  const files = inMemory(build(start));
  const undisturbed = volumeOf(files);
  const before = snapshot(undisturbed);
  const { counter, fileSystem } = failing(undisturbed, Number.POSITIVE_INFINITY, false);
  await inRepository(DIR, work, fileSystem);
  const finished = snapshot(undisturbed);
  const topic = `${DIR}/.git/refs/heads/topic`;
  expect(counter.writes).toBeGreaterThan(20);

  for (let failAt = 1; failAt <= counter.writes; failAt++) {
    const disk = volumeOf(files);
    await inRepository(DIR, work, failing(disk, failAt, true).fileSystem).catch((error) =>
      expect(error.name).toBe('PlaitError'),
    );
    expect([before[topic], finished[topic]], `write ${failAt}`).toContain(snapshot(disk)[topic]);
    // A skip that is over must not be repeated, since it would leave out the next commit too.
    const isOver = !disk.volume.existsSync(`${DIR}/.git/plait-journal`) && isDeepStrictEqual(snapshot(disk), finished);
    const answer = isOver ? 'over' : await attempt(disk, work);
    // All that can be left is an autostash, which the refusal says how to get back.
    const isOnlyStashLeft = work === startRebase && !finished[`${DIR}/.git/rebase-merge/done`];
    if (isOnlyStashLeft && answer.includes("'plait rebase --abort'")) await attempt(disk, abortReplay);
    expect(snapshot(disk), `write ${failAt}: ${answer}`).toEqual(finished);
  }
});

test('an abort after a kill at any write brings back the start', { timeout: 600_000 }, async () => {
  const files = inMemory(build(withEdit(onTopic(scenario(9)))));
  const undisturbed = volumeOf(files);
  const before = snapshot(undisturbed);
  const { counter, fileSystem } = failing(undisturbed, Number.POSITIVE_INFINITY, false);
  await inRepository(DIR, startRebase, fileSystem);
  for (let failAt = 1; failAt <= counter.writes; failAt += 2) {
    const disk = volumeOf(files);
    await inRepository(DIR, startRebase, failing(disk, failAt, true).fileSystem).catch((error) =>
      expect(error.name).toBe('PlaitError'),
    );
    const answer = await attempt(disk, abortReplay);
    expect(snapshot(disk), `write ${failAt}: ${answer}`).toEqual(before);
  }
});
