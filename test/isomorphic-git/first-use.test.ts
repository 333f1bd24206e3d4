// What someone who knows isomorphic-git tries first, on memfs and with no settings.
import git from 'isomorphic-git';
import { type MergeBranchOptions, mergeBranch, openRepository } from 'plait-merge/git';
import { merge } from 'plait-merge/isomorphic-git';
import { expect, test } from 'vitest';
import { author, cleanProject, type Project, project } from './projects.js';

const conflictedWithAddition = () => project({ both: '1\n' }, { both: 'ours\n' }, { both: 'theirs\n', added: 'new\n' });

async function mergeTopic({ at }: Project, options: MergeBranchOptions) {
  const repository = await openRepository({ ...at, env: {} });
  return mergeBranch(repository, { theirs: 'topic', author, ...options }).finally(() => repository.close());
}

test('an author is enough to commit', async () => {
  const made = await cleanProject();
  const { commit } = await mergeTopic(made, {});
  expect((await git.readCommit({ ...made.at, oid: commit })).commit).toMatchObject({
    author,
    committer: author,
  });
});

test('mergeBranch does not pass over `ours`', async () => {
  const merging = mergeTopic(await cleanProject(), { ours: 'other' } as MergeBranchOptions);
  await expect(merging).rejects.toThrow('options.ours');
});

test("onConflict's buffer may be reused afterwards", async () => {
  const made = await conflictedWithAddition();
  const content = Buffer.from('settled\n');
  const onProgress = ({ phase }) => phase === 'work-tree' && content.fill(0);
  await mergeTopic(made, { onConflict: () => ({ content }), onProgress });
  expect([made.inWorkTree('both'), await made.committed('both')]).toEqual(['settled\n', 'settled\n']);
});

test('a commit made while onConflict waits is noticed and kept', async () => {
  const made = await conflictedWithAddition();
  const onConflict = () => made.commit({ late: 'late\n' }).then(() => 'theirs' as const);
  await expect(mergeTopic(made, { onConflict })).rejects.toMatchObject({ code: 'changed-meanwhile' });
  expect(await made.committed('late')).toBe('late\n');
});

test("a merge can be tried again after isomorphic-git's abortMerge, which leaves added files staged", async () => {
  const made = await conflictedWithAddition();
  const attempt = () => merge({ ...made.at, theirs: 'topic', author, abortOnConflict: false });
  await expect(attempt()).rejects.toMatchObject({ code: 'MergeConflictError' });
  await git.abortMerge(made.at);
  await expect(attempt()).rejects.toMatchObject({ code: 'MergeConflictError' });
  expect(made.inWorkTree('both')).toContain('<<<<<<<');
});
