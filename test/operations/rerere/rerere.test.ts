import fs from 'node:fs';
import { join } from 'node:path';
import { abortMerge, continueMerge, readConflictedFile, readConflicts, saveConflictedFile } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { toPreimage } from '../../../src/operations/rerere/preimage.js';
import { findRememberedResolution, forgetResolution } from '../../../src/operations/rerere/remembered.js';
import { git, runPlait } from '../../support/run.js';
import {
  build,
  CONFLICTING,
  expectAsGit,
  filesOf,
  inRepository,
  plaitMerge,
  readIfThere,
  type Scenario,
  shell,
  text,
} from '../../support/twins.js';

const enabled = (scenario: Scenario, config = {}) => ({ ...scenario, config: { 'rerere.enabled': 'true', ...config } });
const RESOLVE = "sed -i '/^[<=>|]\\{7\\}/d' both; git add both";
const RESOLVED = text({ 9: 'ours\ntheirs' });

/** Git also leaves a scratch file, `thisimage`. */
function recordsOf(dir: string) {
  const files = Object.entries(filesOf(join(dir, '.git/rr-cache'))).filter(([path]) => !path.includes('thisimage'));
  return { ...Object.fromEntries(files), MERGE_RR: readIfThere(join(dir, '.git/MERGE_RR')) ?? '' };
}

const learnedByGit = (scenario: Scenario, then = ''): Scenario => ({
  ...scenario,
  prepare: (dir) => shell(dir, `git merge topic; ${RESOLVE}; git commit -qm Merge; git reset -q --hard HEAD~; ${then}`),
});

test.each<[string, Scenario]>([
  ['a conflict', enabled(CONFLICTING)],
  ['the diff3 style', enabled(CONFLICTING, { 'merge.conflictStyle': 'diff3' })],
  ['CRLF in the work tree', enabled(CONFLICTING, { 'core.autocrlf': 'true' })],
  ['SHA-256', enabled({ ...CONFLICTING, objectFormat: 'sha256' })],
  [
    'two conflicts, and longer markers',
    enabled({
      base: { both: text(), '.gitattributes': 'both conflict-marker-size=9\n' },
      ours: { both: text({ 1: 'z', 9: 'a' }) },
      theirs: { both: text({ 1: 'a', 9: 'z' }) },
    }),
  ],
])('%s is recorded as git records it', async (_, scenario) => {
  const { dir, reference } = await expectAsGit(scenario);
  expect(recordsOf(dir)).toEqual(recordsOf(reference));
  for (const twin of [dir, reference]) shell(twin, RESOLVE);
  await inRepository(dir, continueMerge);
  git(reference, 'commit', '--no-edit');
  expect(recordsOf(dir)).toEqual(recordsOf(reference));
  shell(dir, 'git reset -q --hard HEAD~; git merge topic');
  expect(filesOf(dir).both).toBe(filesOf(reference).both);
});

describe("git's resolution is reused as git reuses it", () => {
  test.each<[string, Scenario, boolean]>([
    ['plainly', learnedByGit(enabled(CONFLICTING)), false],
    ['under rerere.autoUpdate', learnedByGit(enabled(CONFLICTING, { 'rerere.autoUpdate': 'true' })), true],
    [
      'where other lines have changed',
      learnedByGit(enabled(CONFLICTING), 'sed -i 1s/1/one/ both; git commit -qam More'),
      false,
    ],
    ['where only rr-cache turns it on', learnedByGit(enabled(CONFLICTING), 'git config --unset rerere.enabled'), false],
  ])('%s', async (_, scenario, staged) => {
    const { dir, reference, result } = await expectAsGit(scenario);
    expect([result.reusedResolutions, recordsOf(dir)]).toEqual([[{ path: 'both', staged }], recordsOf(reference)]);
    await inRepository(dir, abortMerge);
    expect(git(dir, 'status', '-s')).toBe('');
  });

  test('and where it does not apply, a variant is recorded', async () => {
    const edit = 'sed -i 8s/8/eight/ both; git commit -qam More';
    const scenario = learnedByGit(enabled(CONFLICTING), `${edit}; git switch -q topic; ${edit}; git switch -q main`);
    const edited = {
      ...scenario,
      prepare: (dir: string) => {
        scenario.prepare?.(dir);
        shell(dir, 'sed -i 8s/8/acht/ .git/rr-cache/*/postimage');
      },
    };
    const { dir, reference } = await expectAsGit(edited);
    expect(recordsOf(dir)).toEqual(recordsOf(reference));
    expect(recordsOf(dir).MERGE_RR).toMatch(/\.1\tboth\0$/);
  });

  test('and the command says so', () => {
    const { status, stdout } = runPlait(build(learnedByGit(enabled(CONFLICTING))), [
      'merge',
      '--rerere-autoupdate',
      'topic',
    ]);
    expect([status, stdout]).toEqual([1, expect.stringContaining('Settled and staged both as you settled it before.')]);
  });
});

test('without the setting, nothing is recorded', async () => {
  const dir = build(CONFLICTING);
  await plaitMerge(dir);
  expect(fs.existsSync(join(dir, '.git/rr-cache'))).toBe(false);
});

test.each(['git merge topic', 'git merge topic; rm .git/AUTO_MERGE'])(
  'after %s, a resolution can be undone and forgotten',
  async (script) => {
    const dir = build(learnedByGit(enabled(CONFLICTING), script));
    await inRepository(dir, async (repository) => {
      const file = await readConflictedFile(repository, (await readConflicts(repository)).unmerged[0]);
      const remembered = await findRememberedResolution(repository, file);
      if (!remembered) throw new Error('not found');
      expect([remembered.isApplied, Buffer.from(remembered.resolved).toString()]).toEqual([true, RESOLVED]);
      const undone = await saveConflictedFile(repository, file, {
        action: 'write',
        content: remembered.conflicted,
        stage: false,
      });
      expect(await findRememberedResolution(repository, undone)).toMatchObject({ isApplied: false });
      await forgetResolution(repository, 'both', remembered);
      expect(await findRememberedResolution(repository, undone)).toBeUndefined();
      await saveConflictedFile(repository, undone, { action: 'take', side: 'theirs' });
      await continueMerge(repository);
    });
    shell(dir, 'git reset -q --hard HEAD~; git merge topic');
    expect(filesOf(dir).both).toBe(text({ 9: 'theirs' }));
  },
);

describe('a preimage', () => {
  const preimageOf = (file: string) => {
    const preimage = toPreimage(Buffer.from(file), 3);
    return preimage && [preimage.text, preimage.sides].map((bytes) => Buffer.from(bytes).toString());
  };

  test('sorts a conflict within a conflict, and keeps an underline outside them', () => {
    expect(preimageOf('===\n<<< a\nb\n===\n<<< a\nz\n===\ny\n>>> b\n>>> b\n')).toEqual([
      '===\n<<<\n<<<\ny\n===\nz\n>>>\n===\nb\n>>>\n',
      '<<<\ny\n===\nz\n>>>\n\0b\n\0',
    ]);
  });

  test.each(['<<< a\nx\n', '<<< a\n>>> b\n', '<<< a\n===\n===\n>>> b\n'])('is not made of %j', (file) => {
    expect(preimageOf(file)).toBeUndefined();
  });
});
