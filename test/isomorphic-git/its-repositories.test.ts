// isomorphic-git's init writes core.symlinks=false and core.ignorecase=true on every disk.
import git from 'isomorphic-git';
import { mergeBranch, openRepository } from 'plait-merge/git';
import { merge } from 'plait-merge/isomorphic-git';
import { expect, test } from 'vitest';
import { author, cleanProject, conflictedProject, project } from './projects.js';

test('a link that comes with a conflicted merge is committed as a link', async () => {
  const made = await conflictedProject();
  const { at } = made;
  await git.checkout({ ...at, ref: 'topic' });
  at.fs.symlinkSync('kept', '/project/link');
  await git.add({ ...at, filepath: 'link' });
  await made.commit({});
  await git.checkout({ ...at, ref: 'main' });
  const merging = merge({ ...at, author, theirs: 'topic', abortOnConflict: false });
  await expect(merging).rejects.toMatchObject({ code: 'MergeConflictError' });
  await git.add({ ...at, filepath: '.' });
  const { tree } = await git.readTree({ ...at, oid: await made.commit({}) });
  expect(tree.find(({ path }) => path === 'link')?.mode).toBe('120000');
});

test('names that differ in case are two files on a disk that tells them apart', async () => {
  const made = await project({ readme: 'lower\n' }, { ours: 'ours\n' }, { README: 'upper\n' });
  const repository = await openRepository(made.at);
  await mergeBranch(repository, { theirs: 'topic', author }).finally(repository.close);
  expect([made.inWorkTree('readme'), made.inWorkTree('README')]).toEqual(['lower\n', 'upper\n']);
});

test.each(['side', 'feature/side'])(
  "the ref %s at the top of git's directory is merged, and merged into",
  async (ref) => {
    const made = await cleanProject();
    const [main, topic] = [await made.tip(), await made.tip('topic')];
    await git.writeRef({ ...made.at, ref, value: topic });
    const { oid = '' } = await merge({ ...made.at, author, ours: 'main', theirs: ref });
    expect((await git.readCommit({ ...made.at, oid })).commit.parent).toEqual([main, topic]);
    await merge({ ...made.at, author, ours: ref, theirs: 'main' });
    expect(await made.tip(ref)).toBe(oid);
  },
);

test.each(['config', 'index', 'hooks'])('a branch named %s is not taken for the file', async (ref) => {
  const made = await cleanProject();
  await git.writeRef({ ...made.at, ref: `refs/heads/${ref}`, value: await made.tip('topic') });
  expect(await merge({ ...made.at, author, theirs: ref })).toMatchObject({ mergeCommit: true });
});
