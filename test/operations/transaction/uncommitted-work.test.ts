import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { abortMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, run, runGit, writeFiles } from '../../support/run.js';
import {
  AHEAD,
  build,
  CLEAN,
  CONFLICTING,
  type Edits,
  expectAsGit,
  expectRefusal,
  type FileSpec,
  filesOf,
  inRepository,
  plaitMerge,
  type Scenario,
  stateOf,
  text,
} from '../../support/twins.js';

const dirtied = (scenario: Scenario, script: string): Scenario => ({
  ...scenario,
  prepare: (dir) => expect(run('sh', dir, ['-ec', script]).stderr).toBe(''),
});
const DIRECTORY_TO_FILE = { base: { 'a/b': 'b\n' }, theirs: { a: 'a\n' } };

describe('work that is not in the way stays, as with git', () => {
  test.each<[string, Scenario]>([
    ['an edit and an untracked file', dirtied(CLEAN, 'echo edit > other; mkdir new; echo mine > new/mine')],
    ['the same beside conflicts', dirtied(CONFLICTING, 'echo edit > other; echo mine > mine')],
    ['a file that was only touched', dirtied(CLEAN, 'touch -t 200101010000 both')],
    [
      'hard links',
      dirtied({ base: { a: '1', b: '1' }, theirs: { a: '2', b: '3' } }, 'ln -f a b; git add b; sleep 0.02'),
    ],
    ['a deleted file', dirtied(CLEAN, 'rm both gone')],
    ['empty directories where a file goes', dirtied(DIRECTORY_TO_FILE, 'mkdir -p a/empty/too')],
    [
      'staged changes in a fast-forward',
      dirtied(AHEAD, 'echo edit > other; echo 1 > a; git add .; echo 2 > b; git add -N b'),
    ],
    ['the incoming change, staged and edited', dirtied(AHEAD, 'git checkout -q topic -- both; echo more >> both')],
    ['assume-unchanged', dirtied(CLEAN, 'git update-index --assume-unchanged both other; echo edit > other')],
    ['skip-worktree', dirtied(CLEAN, 'git update-index --skip-worktree both other; echo edit > other')],
    [
      'the files of a removed submodule',
      dirtied({ base: { s: { submodule: '1' } }, theirs: { s: null } }, 'echo mine > s/mine'),
    ],
  ])('%s', async (_, scenario) => {
    await expectAsGit(scenario);
  });
});

describe('work in the way is a refusal that names it', () => {
  const modifyDelete = { base: { a: text() }, ours: { a: text({ 1: 'ours' }) }, theirs: { a: null } };
  test.each<[string, Scenario, string]>([
    ['an edit', dirtied(CLEAN, 'echo edit >> both'), 'both'],
    [
      'an edit of the same size and time',
      dirtied(AHEAD, 'cp -p gone ../t; echo mine > gone; touch -r ../t gone'),
      'gone',
    ],
    [
      'an edit hidden by assume-unchanged',
      dirtied(CLEAN, 'git update-index --assume-unchanged both; echo > both'),
      'both',
    ],
    ['an edit hidden by skip-worktree', dirtied(CLEAN, 'git update-index --skip-worktree both; echo > both'), 'both'],
    ['an edit to a conflicted file that an abort would reset', dirtied(modifyDelete, 'echo edit >> a'), 'a'],
    ['a change of mode', dirtied(CLEAN, 'chmod +x both'), 'both'],
    ['an untracked file', dirtied(CLEAN, 'mkdir new; echo mine > new/file'), 'new/file'],
    ['an ignored file', dirtied(CLEAN, 'echo new > .gitignore; mkdir new; echo mine > new/file'), 'new/file'],
    ['a file where a directory goes', dirtied(CLEAN, 'echo mine > new'), 'new'],
    ['a directory where a file goes', dirtied(DIRECTORY_TO_FILE, 'echo mine > a/mine'), 'a'],
    ['any staged change in a true merge', dirtied(CLEAN, 'echo edit > other; git add other'), 'other'],
    ['an intended file in a true merge', dirtied(CLEAN, 'echo mine > mine; git add -N mine'), 'mine'],
    ['a staged change that a fast-forward meets', dirtied(AHEAD, 'git rm -q both'), 'both'],
    ['a staged file where a fast-forward needs a directory', dirtied(AHEAD, 'echo > new; git add new; rm new'), 'new'],
    ['a file that was only removed from the index', dirtied(AHEAD, 'git rm -q --cached gone'), 'gone'],
  ])('%s', async (_, scenario, path) => {
    expect((await expectRefusal(build(scenario), 'uncommitted-changes')).paths).toEqual([path]);
  });

  test('an edit made while files are being written', async () => {
    const dir = build(CLEAN);
    const onProgress = ({ phase, total }: { phase: string; total?: number }) => {
      if (phase === 'work-tree' && total) writeFiles(dir, { both: 'just typed\n' });
    };
    await expect(plaitMerge(dir, { onProgress })).rejects.toMatchObject({ code: 'changed-meanwhile' });
    expect(git(dir, 'status', '-s')).toBe(' M both');
    expect(filesOf(dir).both).toBe('just typed\n');
  });
});

describe('an abort', () => {
  test('keeps unrelated edits, even those staged during the merge', async () => {
    const dir = build(dirtied(CONFLICTING, 'echo edit > other; echo mine > mine'));
    const before = stateOf(dir);
    await plaitMerge(dir);
    git(dir, 'add', '--all');
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(before);
  });

  test('refuses, as git does, to discard an unstaged edit to a merged file', async () => {
    const dir = build(CONFLICTING);
    await plaitMerge(dir);
    writeFiles(dir, { 'new/file': 'edited since\n' });
    const before = stateOf(dir);
    await expect(inRepository(dir, abortMerge)).rejects.toMatchObject({ paths: ['new/file'] });
    expect(stateOf(dir)).toEqual(before);
  });

  test('undoes a merge by a git that records no AUTO_MERGE', async () => {
    const dir = build(CONFLICTING);
    const before = stateOf(dir);
    runGit(dir, ['merge', 'topic']);
    fs.rmSync(join(dir, '.git/AUTO_MERGE'), { force: true });
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(before);
  });
});

test('on random trees with random uncommitted files, a merge is as in git or refused, and loses nothing', async () => {
  const path = fc.constantFrom('a', 'b', 'a/x', 'a/y', 'b/x', 'a/x/z', 'c', 'a.txt');
  const file = fc.constantFrom<FileSpec>(
    text(),
    text({ 1: 'one' }),
    text({ 9: 'nine' }),
    'short\n',
    { link: 'c' },
    { executable: text() },
  );
  const edits: fc.Arbitrary<Edits> = fc.dictionary(path, fc.option(file, { freq: 3 }), { maxKeys: 4 });
  const sides = fc.record({ base: edits, ours: fc.option(edits, { nil: undefined }), theirs: edits });
  const property = fc.asyncProperty(sides, fc.array(path, { maxLength: 2 }), async (scenario, dirty) => {
    const script = dirty.map((name) => `test -L ${name} || (mkdir -p $(dirname ${name}) && echo mine > ${name})`);
    const prepare = (dir: string) => run('sh', dir, ['-c', script.join('\n')]);
    const [reference, dir] = [build({ ...scenario, prepare }), build({ ...scenario, prepare })];
    const before = stateOf(dir);
    const { stderr, status } = runGit(reference, ['merge', 'topic']);
    const result = await plaitMerge(dir).catch((error) => error);
    if (result instanceof Error) {
      expect(stateOf(dir)).toEqual(before);
      // Git goes on with an edited file that only gains stages, and its abort then discards the edit.
      expect(/overwritten|removed|lose untracked/.test(stderr) || (status === 1 && before.status.includes('\n'))).toBe(
        true,
      );
      return;
    }
    expect(stateOf(dir)).toEqual(stateOf(reference));
    if (result.clean) return;
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(before);
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 6) });
});
