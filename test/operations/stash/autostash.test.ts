import fs from 'node:fs';
import { abortMerge, continueMerge, type MergeBranchOptions } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runPlait, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  expectRefusal,
  expectSound,
  inRepository,
  installHooks,
  plaitMerge,
  readIfThere,
  type Scenario,
  shell,
  stateOf,
  text,
} from '../../support/twins.js';

const EDITS = `sed 's/^line 5.*/mine/' both >edited; mv edited both
  echo staged >other; git add other; chmod +x other; echo added >added; git add added; echo untracked >untracked`;

function edited(scenario: Scenario, script = EDITS): Scenario {
  return {
    ...scenario,
    config: { 'merge.autoStash': 'true', ...scenario.config },
    prepare: (dir) => shell(dir, script),
  };
}

const withStashes = (dir: string) => ({
  ...stateOf(dir),
  autostash: readIfThere(`${dir}/.git/MERGE_AUTOSTASH`),
  stashes: git(dir, 'stash', 'list', '--format=%H %gs'),
});

async function mergeTwins(scenario: Scenario, flags = '', options: MergeBranchOptions = {}) {
  const [dir, reference] = [build(scenario), build(scenario)];
  shell(reference, `git merge ${flags} topic`);
  const result = await plaitMerge(dir, options);
  expect(withStashes(dir)).toEqual(withStashes(reference));
  return { dir, reference, result };
}

describe('uncommitted changes are stashed and put back as by git', () => {
  test.each<[string, Scenario, string | undefined, string?, MergeBranchOptions?]>([
    ['around a merge commit', edited(CLEAN), 'applied'],
    ['around a fast-forward', edited(AHEAD), 'applied'],
    ['around a squash that is a fast-forward', edited(AHEAD), 'applied', '--squash', { squash: true }],
    ['until a squash is committed', edited(CLEAN), 'pending', '--squash', { squash: true }],
    ['on a detached HEAD', edited(CONFLICTING, `git checkout -q --detach; ${EDITS}`), 'pending'],
    ['in a SHA-256 repository', edited({ ...CLEAN, objectFormat: 'sha256' }), 'applied'],
    ['when they are deletions', edited(CLEAN, 'rm other gone'), 'applied'],
    [
      'when a file became a directory',
      edited(CLEAN, 'git rm -q other; mkdir other; echo in >other/in; git add .'),
      'applied',
    ],
    ['when the merge renames their file', edited({ ...AHEAD, theirs: { both: null, moved: text() } }), 'applied'],
    ['when they conflict with the merge', edited(CLEAN, `${EDITS}; echo mine >both`), 'conflicts'],
    ['when the merge deletes their file', edited(CLEAN, 'echo mine >gone'), 'conflicts'],
    [
      'in a sparse index',
      edited(
        CLEAN,
        `git config advice.sparseIndexExpanded false; git sparse-checkout set --sparse-index elsewhere; ${EDITS}`,
      ),
      'applied',
    ],
    ['unless there are none', edited(CLEAN, 'echo untracked >untracked'), undefined],
    ['unless there is nothing to merge', edited(CLEAN, `git merge topic; ${EDITS}`), undefined],
  ])('%s', async (_, scenario, outcome, flags, options) => {
    const { dir, result } = await mergeTwins(scenario, flags, options);
    expect(result.autostash?.outcome).toBe(outcome);
    expectSound(dir);
  });

  test('staged again under stash.index', async () => {
    const dir = build(edited({ ...CLEAN, config: { 'stash.index': 'true' } }));
    await plaitMerge(dir);
    expect(git(dir, 'status', '--short')).toBe('A  added\n M both\nMM other\n?? untracked');
  });

  test.each([
    ['--continue', (dir: string) => inRepository(dir, continueMerge)],
    ['--abort', (dir: string) => inRepository(dir, abortMerge)],
    ['--quit', (dir: string) => inRepository(dir, (repository) => abortMerge(repository, { keepChanges: true }))],
  ])('by either tool, with %s after a conflict', async (flag, conclude) => {
    const { dir, reference } = await mergeTwins(edited(CONFLICTING));
    for (const twin of [dir, reference]) git(twin, 'checkout', 'topic', '--', 'both');
    shell(dir, `git merge ${flag}`);
    await conclude(reference);
    expect(withStashes(reference)).toEqual(withStashes(dir));
    expect(flag === '--quit' ? git(dir, 'show', 'stash:both') : readIfThere(`${dir}/both`)).toContain('mine');
  });
});

test('changes that would overwrite newer ones stay in the stash, and the command says so', async () => {
  const dir = build(edited(CLEAN));
  expect(runPlait(dir, ['merge', '--no-commit', 'topic']).stderr).toContain('changes are stashed');
  writeFiles(dir, { other: 'newer\n' });
  const { status, stderr } = runPlait(dir, ['merge', '--continue']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/ other\n.*kept in the stash/s) });
  expect([readIfThere(`${dir}/other`), git(dir, 'show', 'stash:other')]).toEqual(['newer\n', 'staged']);
});

test('a change outside a sparse checkout comes back', async () => {
  const script =
    'git sparse-checkout set new; mkdir out; echo mine >out/file; git update-index --no-skip-worktree out/file';
  const dir = build(edited({ ...CLEAN, base: { ...CLEAN.base, 'out/file': 'old\n' } }, script));
  expect((await plaitMerge(dir)).autostash?.outcome).toBe('applied');
  expect(git(dir, 'status', '--short')).toBe(' M out/file');
});

test('an autostash that an earlier merge left is kept when a new one is made', async () => {
  const dir = build(edited(CLEAN));
  const { autostash } = await plaitMerge(dir, { squash: true });
  await plaitMerge(dir);
  expect(git(dir, 'rev-parse', 'stash')).toBe(autostash?.id);
});

describe('nothing changes', () => {
  test.each<[string, string, MergeBranchOptions?]>([
    ['if an untracked file is in the way', `${EDITS}; mkdir new; echo mine >new/file`],
    ['if a file is no longer tracked', 'git rm -q --cached other; echo mine >other'],
    ['if a file is only intended', 'echo mine >mine; git add -N mine'],
    ['if the option overrides the setting', EDITS, { autostash: false }],
  ])('%s', async (_, script, options) => {
    await expectRefusal(build(edited(CLEAN, script)), 'uncommitted-changes', options);
  });

  test('in a dry run', async () => {
    const dir = build(edited(CLEAN));
    const before = withStashes(dir);
    expect(await plaitMerge(dir, { dryRun: true })).toMatchObject({ outcome: 'merged' });
    expect(withStashes(dir)).toEqual(before);
  });

  test('if the merge is cancelled in a hook', async () => {
    const dir = build(edited(CLEAN));
    installHooks(dir, { 'commit-msg': 'touch ../started; exec sleep 60' });
    const before = withStashes(dir);
    const controller = new AbortController();
    const merging = plaitMerge(dir, { signal: controller.signal });
    await expect.poll(() => fs.existsSync(`${dir}/../started`), { timeout: 30_000 }).toBe(true);
    controller.abort();
    await expect(merging).rejects.toMatchObject({ code: 'cancelled' });
    expect(withStashes(dir)).toEqual(before);
  });
});
