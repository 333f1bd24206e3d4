import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mergeCommits } from 'plait-merge/git';
import { beforeAll, describe, expect, test } from 'vitest';
import { git, runGit, scratchDirectory } from '../../support/run.js';
import { expectSound, inRepository, plaitMerge, shell, stateOf } from '../../support/twins.js';

let template: string;

/** `main` has the submodule's first commit, and each other branch the commit of its own name. */
beforeAll(() => {
  template = mkdtempSync(join(tmpdir(), 'plait-test-'));
  const { stderr } = shell(
    template,
    `git init -q -b main --template=; git init -q --template= sub; cd sub
    for name in first second third; do git commit -q --allow-empty -m $name; git tag $name; done
    git checkout -q first; git commit -q --allow-empty -m aside; git tag aside; git checkout -q first; cd ..
    git submodule -q add --name library ./sub sub; git commit -qm base
    point() { git checkout -qb $1 main; git update-index --cacheinfo 160000,$2,sub; git commit -qm $1; }
    point unfetched $(git rev-parse main)
    for name in aside third second; do point $name $(git -C sub rev-parse $name); done`,
  );
  expect(stderr).not.toMatch(/fatal|error/);
  return () => rmSync(template, { recursive: true });
});

function superproject(script = '') {
  const dir = scratchDirectory();
  cpSync(template, dir, { recursive: true });
  expect(shell(dir, `git update-index -q --refresh; ${script}`).stderr).not.toMatch(/fatal|error/);
  return dir;
}

describe('a submodule that both sides moved', () => {
  test.each([
    ['is fast-forwarded to theirs', '', 'third', 'merged'],
    ['stays at ours, if that is further', 'git checkout -q third', 'second', 'merged'],
    ['is found through a .git file', 'git submodule -q absorbgitdirs', 'third', 'merged'],
    [
      'is found when it is not checked out',
      'git submodule -q absorbgitdirs; git submodule -q deinit -f sub',
      'third',
      'merged',
    ],
    ['conflicts if the commits have diverged', '', 'aside', 'conflicts'],
    ['conflicts if a commit is not fetched', '', 'unfetched', 'conflicts'],
    ['conflicts if it was never cloned', 'rm -rf sub/.git', 'third', 'conflicts'],
  ])('%s', async (_, script, theirs, outcome) => {
    const [dir, reference] = [superproject(script), superproject(script)];
    const [, ...records] = runGit(dir, ['merge-tree', '--messages', '-z', 'HEAD', theirs]).stdout.split('\0');
    runGit(reference, ['merge', theirs]);
    const result = await plaitMerge(dir, { theirs });
    expect(result.outcome).toBe(outcome);
    expect(records).toContain(result.messages[0].type);
    expect(stateOf(dir)).toEqual(stateOf(reference));
    expectSound(dir);
  });

  test('conflicts if one side went back', async () => {
    const dir = superproject();
    const options = { base: 'second', ours: 'main', theirs: 'third' };
    const { messages } = await inRepository(dir, (repository) => mergeCommits(repository, options));
    expect(messages[0].type).toBe('CONFLICT (submodule may have rewinds)');
  });

  test('conflicts if its repository is damaged', async () => {
    const dir = superproject('rm -rf sub/.git; echo nonsense >sub/.git');
    const head = git(dir, 'rev-parse', 'HEAD');
    expect(await plaitMerge(dir, { theirs: 'third' })).toMatchObject({ outcome: 'conflicts', ours: head });
  });
});
