import { abortMerge } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { git, runPlait, writeFiles } from '../../support/run.js';
import {
  build,
  type Edits,
  expectAsGit,
  expectRefusal,
  inRepository,
  plaitMerge,
  type Scenario,
  stateOf,
  text,
} from '../../support/twins.js';

const LIBRARY = { README: text({}, 'library'), 'code.c': text(), 'old.c': 'old\n', 'doc/guide': 'guide\n' };
const APP = { README: text({}, 'app'), 'src/main.c': 'main\n', 'vendor/other/README': 'other\n' };
const UPDATE = {
  README: text({ 9: 'new' }, 'library'),
  'code.c': text({ 9: 'theirs' }),
  'old.c': null,
  'new.c': 'new\n',
};

const under = (directory: string, edits: Edits) =>
  Object.fromEntries(Object.entries(edits).map(([path, file]) => [`${directory}/${path}`, file]));

/** `app` has taken in `library` at `directory`, and both have changed it since. */
function vendored(directory: string, ourLine = 1, [app, library] = ['main', 'topic']): Scenario {
  return {
    commits: [
      { branch: library, edits: LIBRARY },
      { branch: app, edits: APP },
      { branch: app, parents: [app, library], edits: under(directory, LIBRARY) },
      { branch: app, edits: under(directory, { 'code.c': text({ [ourLine]: 'ours' }) }) },
      { branch: library, edits: UPDATE },
    ],
  };
}

describe('a subtree is merged as by git', () => {
  test.each<[string, Scenario, string | true]>([
    ['when it is found', vendored('lib'), true],
    ['when it is found deeper down', vendored('vendor/library'), true],
    ['when it is named', vendored('a/b/c/d/e'), 'a/b/c/d/e/'],
    ['with a conflict', vendored('lib', 9), 'lib'],
    ['back into its own project, when it is found', vendored('lib', 1, ['topic', 'main']), true],
    ['back into its own project, when it is named', vendored('lib', 1, ['topic', 'main']), 'lib'],
  ])('%s, and an abort undoes it', async (_, scenario, subtree) => {
    const flag = subtree === true ? '-Xsubtree' : `-Xsubtree=${subtree}`;
    const { dir, reference } = await expectAsGit(scenario, [flag, '--no-commit', 'topic'], { subtree, commit: false });
    git(reference, 'merge', '--abort');
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(stateOf(reference));
  });

  test('by merge-tree', () => {
    const dir = build(vendored('lib'));
    git(dir, 'merge', '-Xsubtree=lib', 'topic');
    const { stdout } = runPlait(dir, ['merge-tree', '-X', 'subtree=lib', 'main~', 'topic']);
    expect(stdout).toBe(`${git(dir, 'rev-parse', 'main^{tree}')}\n`);
  });
});

test('an abort keeps what the user staged in the subtree', async () => {
  const dir = build(vendored('lib'));
  await plaitMerge(dir, { subtree: 'lib', commit: false });
  writeFiles(dir, { 'lib/doc/guide': 'mine\n' });
  git(dir, 'add', '.');
  await inRepository(dir, abortMerge);
  expect(git(dir, 'status', '--short')).toBe(' M lib/doc/guide');
});

test('a directory that neither side has is refused', async () => {
  const error = await expectRefusal(build(vendored('lib')), 'invalid-argument', { subtree: 'lob' });
  expect(error.message).toContain("'lob'");
});
