import fs from 'node:fs';
import { abortMerge, mergeBranch, mergeCommits } from 'plait-merge/git';
import { describe, expect, test } from 'vitest';
import { isomorphicGitCodec } from '../../../src/repository/objects/isomorphic-git-codec.js';
import { portableCodec } from '../../../src/repository/objects/portable-codec.js';
import { openWith } from '../../../src/repository/opening/open.js';
import { portableHost } from '../../../src/repository/portable-host.js';
import { open } from '../../support/repositories.js';
import { git } from '../../support/run.js';
import * as twins from '../../support/twins.js';

const { build, CLEAN, CONFLICTING, expectAsGit, expectSound, inRepository, shell, stateOf, text } = twins;
const sha256 = (scenario: twins.Scenario): twins.Scenario => ({ ...scenario, objectFormat: 'sha256' });

describe('in a SHA-256 repository', () => {
  test('renames, empty files, submodules and a compressed index merge as in git', async () => {
    const { dir } = await expectAsGit(
      sha256({
        base: { 'old/a': text(), empty: '', module: { submodule: '1' } },
        ours: { 'old/a': text({ 1: 'ours' }), added: 'same\n' },
        theirs: { 'old/a': null, 'new/a': text({ 9: 'theirs' }), empty: null, module: { submodule: '2' } },
        prepare: (dir) => shell(dir, 'git update-index --index-version 4; git -c repack.useDeltaBaseOffset=0 gc -q'),
      }),
    );
    expectSound(dir);
  });

  test('git finishes a conflict that Plait left', async () => {
    const { reference, dir } = await expectAsGit(sha256(CONFLICTING));
    for (const twin of [reference, dir]) shell(twin, 'git checkout --theirs both; git commit -qam done');
    expect(stateOf(dir)).toEqual(stateOf(reference));
    expectSound(dir);
  });

  test('Plait aborts a merge that git began', async () => {
    const dir = build(sha256(CONFLICTING));
    const before = stateOf(dir);
    shell(dir, 'git merge topic');
    await inRepository(dir, abortMerge);
    expect(stateOf(dir)).toEqual(before);
  });

  test('ids, short ids, tags, the reflog and FETCH_HEAD name commits', async () => {
    const dir = build(sha256(CLEAN));
    shell(dir, 'git tag -am tag v1 topic; git fetch -q . topic; git checkout -q topic; git checkout -q main');
    const id = git(dir, 'rev-parse', 'topic');
    const { revisions } = await open({ dir });
    for (const name of [id, id.slice(0, 7), id.slice(0, 40), id.slice(0, 41), 'v1', 'HEAD@{1}', 'FETCH_HEAD']) {
      expect((await revisions.commit(name)).id, name).toBe(id);
    }
  });

  test.each(Object.entries({ portableCodec, isomorphicGitCodec }))(
    'the browser host merges with %s',
    async (_, codec) => {
      const scenario = sha256({ ...CLEAN, prepare: (dir) => git(dir, 'commit', '--allow-empty', '-m', 'loose') });
      const dir = build(scenario);
      const [expected] = git(build(scenario), 'merge-tree', '--write-tree', 'main', 'topic').split('\n');
      const repository = await openWith({ ...portableHost, codec, env: process.env }, { fs, dir });
      await mergeBranch(repository, { theirs: 'topic' });
      await repository.close();
      expect(git(dir, 'rev-parse', 'HEAD^{tree}')).toBe(expected);
      expectSound(dir);
    },
  );
});

test('repositories with different hashes merge at the same time', async () => {
  const dirs = [build(CLEAN), build(sha256(CLEAN))];
  const merge = (dir: string) => inRepository(dir, (it) => mergeCommits(it, { ours: 'main', theirs: 'topic' }));
  const trees = (await Promise.all(dirs.map(merge))).map(({ tree }) => tree);
  expect(trees).toEqual(dirs.map((dir) => git(dir, 'merge-tree', '--write-tree', 'main', 'topic')));
});
