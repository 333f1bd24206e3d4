// Git leaves state files behind that say less than they seem to. None of them may cost the user an edit.
import fc from 'fast-check';
import {
  abortMerge,
  abortReplay,
  cherryPick,
  continueMerge,
  continueReplay,
  mergeBranch,
  type Repository,
  rebase,
  revert,
  skipReplay,
} from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git } from '../../support/run.js';
import {
  build,
  CLEAN,
  CONFLICTING,
  everythingIn,
  expectRefusal,
  filesOf,
  inRepository,
  plaitMerge,
  shell,
  text,
} from '../../support/twins.js';

const POP_AN_EDIT = 'echo mine >> other; git stash -q; git stash pop -q';

test("MERGE_MODE and the AUTO_MERGE of a stash's pop are no interrupted merge", async () => {
  const dir = build(CLEAN);
  shell(
    dir,
    `${POP_AN_EDIT}; git stash create | xargs -I@ git rev-parse @^{tree} > .git/AUTO_MERGE; : > .git/MERGE_MODE`,
  );
  expect(await plaitMerge(dir)).toMatchObject({ outcome: 'merged', leftovers: expect.stringContaining('MERGE_MODE') });
  expect(filesOf(dir).other).toBe('other\nmine\n');
});

test('a staged resolution stays when MERGE_HEAD was removed by hand', async () => {
  const dir = build(CONFLICTING);
  shell(dir, 'git merge topic; echo careful > both; git add both; rm .git/MERGE_HEAD');
  await expectRefusal(dir, 'uncommitted-changes');
});

describe('an abort goes by the merge in progress, whatever AUTO_MERGE says', () => {
  test.each([
    ['a strategy that writes none', CONFLICTING, 'git merge -s resolve topic', ' M other'],
    ['the same, with the edit staged since', CONFLICTING, 'git merge -s resolve topic; git add other', ' M other'],
    [
      'a merged file that was edited and staged',
      CLEAN,
      'git merge --no-commit topic; echo x >> both; git add both',
      ' M other',
    ],
    [
      'a strategy that changes nothing',
      CLEAN,
      'echo x >> both; git merge -s ours --no-commit topic; git add both',
      ' M both\n M other',
    ],
    [
      'an AUTO_MERGE that names nothing',
      CONFLICTING,
      `git merge topic; echo ${'1'.repeat(40)} > .git/AUTO_MERGE`,
      ' M other',
    ],
  ])('%s', async (_, scenario, script, status) => {
    const dir = build(scenario);
    shell(dir, `${POP_AN_EDIT}; ${script}`);
    await inRepository(dir, abortMerge);
    expect([git(dir, 'status', '-s'), filesOf(dir).other]).toEqual([status, 'other\nmine\n']);
  });

  test.each(['rm mine', 'echo again > mine'])('and refuses to drop a version that is only staged: %s', async (then) => {
    const dir = build(CONFLICTING);
    shell(dir, `git merge topic; echo mine > mine; git add mine; ${then}`);
    const before = everythingIn(dir);
    await expect(inRepository(dir, abortMerge)).rejects.toMatchObject({ code: 'uncommitted-changes', paths: ['mine'] });
    expect(everythingIn(dir)).toEqual(before);
  });
});

test('after random git commands, no operation loses an uncommitted byte, and a refusal changes nothing', async () => {
  const commits = [
    { branch: 'main', edits: { both: text(), theirs: text({}, 'row'), notes: 'notes\n', todo: 'todo\n' } },
    { branch: 'topic', parents: ['main'], edits: { both: text({ 5: 'topic' }), theirs: text({ 1: 'topic' }, 'row') } },
    { branch: 'clean', parents: ['main'], edits: { theirs: text({ 3: 'clean' }, 'row'), added: 'added\n' } },
    { branch: 'main', edits: { both: text({ 5: 'main' }) } },
    { branch: 'ahead', parents: ['main'], edits: { ahead: 'ahead\n' } },
  ];
  const path = fc.constantFrom('both', 'theirs', 'notes', 'notes', 'todo', 'added', 'untracked');
  const edit = fc
    .tuple(path, fc.boolean())
    .map(([name, isStaged]) => `echo work-@ >> ${name}${isStaged ? `; git add ${name}` : ''}`);
  const command = fc.constantFrom(
    'git stash',
    'git stash pop',
    'git stash; git stash pop',
    'git rebase --autostash topic',
    'git rebase -r --autostash clean',
    'git checkout --ours both; git add both; git rebase --continue',
    'git rebase --quit',
    'git cherry-pick topic clean',
    'git reset',
    'git reset --soft HEAD~',
    'git checkout -B elsewhere',
    'git checkout -m topic',
    'git merge topic',
    'git merge topic; git checkout --theirs both; git add both',
    'git merge -s resolve topic',
    'git merge --no-commit clean',
    'git merge --squash clean',
    'git merge topic; rm .git/MERGE_HEAD',
    'git merge --no-commit clean; rm .git/MERGE_HEAD',
  );
  const operations: Record<string, (repository: Repository) => Promise<unknown>> = {
    'merge topic': (repository) => mergeBranch(repository, { theirs: 'topic' }),
    'merge clean': (repository) => mergeBranch(repository, { theirs: 'clean' }),
    'merge ahead': (repository) => mergeBranch(repository, { theirs: 'ahead' }),
    'merge --squash': (repository) => mergeBranch(repository, { theirs: 'clean', squash: true }),
    'merge --continue': continueMerge,
    'merge --abort': abortMerge,
    'merge --quit': (repository) => abortMerge(repository, { keepChanges: true }),
    'rebase topic': (repository) => rebase(repository, { upstream: 'topic', autostash: true }),
    'rebase clean': (repository) => rebase(repository, { upstream: 'clean', autostash: true }),
    'cherry-pick': (repository) => cherryPick(repository, { commits: ['clean', 'topic'] }),
    'revert -n': (repository) => revert(repository, { commits: ['topic'], commit: false }),
    'replay --continue': continueReplay,
    'replay --skip': skipReplay,
    'replay --abort': abortReplay,
  };
  const workIn = (dir: string, paths = '') => {
    const places = [
      '--untracked work-',
      '--cached work-',
      'work- HEAD $(git stash list --format=%H) $(cat .git/rebase-merge/autostash)',
    ];
    return new Set(
      shell(dir, places.map((place) => `git grep -h ${place} -- ${paths}`).join(';')).stdout.match(/work-\d+/g),
    );
  };

  const property = fc.asyncProperty(
    fc.array(fc.oneof(edit, command), { minLength: 3, maxLength: 8 }),
    async (steps) => {
      const start = build({ commits });
      shell(start, steps.map((step, number) => step.replace('@', String(number))).join('\n'));
      const work = workIn(start);
      for (const [name, operation] of Object.entries(operations)) {
        const dir = `${start}-${name.replaceAll(' ', '')}`;
        shell(start, `cp -a . ${dir}`);
        const before = everythingIn(dir);
        const error = await inRepository(dir, operation).then(
          () => undefined,
          (thrown) => thrown,
        );
        if (error) {
          expect(error.name, `${name}: ${error.stack}`).toBe('PlaitError');
          expect(everythingIn(dir), name).toEqual(before);
          continue;
        }
        // To give up the resolution of the merged files is what an abort or a skip is for.
        const givenUp = /--abort|--skip/.test(name) ? workIn(start, 'both theirs added') : new Set();
        const kept = workIn(dir);
        expect(
          [...work].filter((token) => !kept.has(token) && !givenUp.has(token)),
          name,
        ).toEqual([]);
      }
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 8) });
}, 3_600_000);
