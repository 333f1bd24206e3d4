// Each engine opens a repository, and returns a function that redoes one merge. What that resolves to is called,
// untimed, to say whether the outcome is git's: the same tree, or a conflict where git has one.
import fs from 'node:fs';
import { loadPeer } from './peers/load.js';

const agrees = ({ gitTree, gitConflicts }, cleanTree) => cleanTree === (gitConflicts.length ? undefined : gitTree);

async function plait() {
  const { mergeCommits, openRepository } = await import('plait-merge/git');
  return async (gitdir) => {
    const repository = await openRepository({ fs, gitdir });
    const mergeOne = async (merge) => {
      const { clean, tree } = await mergeCommits(repository, { ours: merge.ours, theirs: merge.theirs });
      return () => agrees(merge, clean ? tree : undefined);
    };
    return { mergeOne, close: () => repository.close() };
  };
}

/** Its merge ends in an index that it cannot write as a tree, so it does less work than the others. */
async function esGit() {
  const { openRepository } = await loadPeer('es-git');
  return async (gitdir) => {
    const repository = await openRepository(gitdir);
    const mergeOne = ({ ours, theirs, gitConflicts, gitChanges }) => {
      const index = repository.mergeCommits(repository.getCommit(ours), repository.getCommit(theirs));
      const hasGitsFiles = () => gitChanges.every(({ path, id }) => index.getByPath(path)?.id === id);
      return () => (index.hasConflicts() ? gitConflicts.length > 0 : gitConflicts.length === 0 && hasGitsFiles());
    };
    return { mergeOne };
  };
}

async function isomorphicGit() {
  const git = await import('isomorphic-git');
  return (gitdir) => {
    const settings = { fs, gitdir, dir: gitdir, cache: {}, noUpdateBranch: true, author: { name: 'Bench', email: '' } };
    const mergeOne = (merge) =>
      git.merge({ ...settings, ours: merge.ours, theirs: merge.theirs }).then(
        (result) => () => agrees(merge, result.tree),
        (error) => () => error.code === 'MergeConflictError' && agrees(merge, undefined),
      );
    return { mergeOne };
  };
}

/** Replays `[{ gitdir, merges }]` until the time spent merging passes the cap. */
export async function replay(engine, histories, capSeconds) {
  const open = await { plait, esGit, isomorphicGit }[engine]();
  const totals = { seconds: 0, merged: 0, agreed: 0 };
  async function counted(work) {
    const start = performance.now();
    const value = await work();
    totals.seconds += (performance.now() - start) / 1000;
    return value;
  }
  for (const { gitdir, merges } of histories) {
    const { mergeOne, close } = await counted(() => open(gitdir));
    for (const merge of merges) {
      if (totals.seconds > capSeconds) return totals;
      const isGits = await counted(() => mergeOne(merge));
      totals.merged++;
      if (isGits()) totals.agreed++;
    }
    await close?.();
  }
  return totals;
}
