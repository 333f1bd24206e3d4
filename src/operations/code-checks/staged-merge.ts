import { Index } from '../../repository/index/index-file.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import type { ObjectId } from '../../tree/object-store.js';
import { Pacer } from '../../tree/pacer.js';
import { sortedByPath } from '../../tree/paths.js';
import type { PathWarning } from '../merge-commits/types.js';
import { readHead } from '../state/head.js';
import { StateFiles } from '../state/state-files.js';

/** The commit whose tree is their side. A revert merges the parent of the commit that it undoes. */
async function theirCommit(parts: RepositoryParts): Promise<ObjectId | undefined> {
  const state = new StateFiles(parts);
  for (const name of ['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REBASE_HEAD']) {
    const [id] = await state.ids(name);
    if (id) return (await parts.revisions.commit(id)).id;
  }
  const [reverted] = await state.ids('REVERT_HEAD');
  return reverted && (await readCommit(parts.objects, reverted)).parents[0];
}

/** The findings across files for what is staged. There are none while paths are unmerged, or nothing is being merged. */
export async function checkStagedMerge(repository: Repository): Promise<PathWarning[]> {
  const parts = partsOf(repository);
  const [index, theirs] = [await Index.read(parts), await theirCommit(parts)];
  if (!theirs || index.unmerged().size > 0) return [];
  const trees = {
    ours: (await readHead(parts)).tree,
    theirs: (await readCommit(parts.objects, theirs)).tree,
    merged: await index.writeTree(parts.objects),
  };
  const { CodeChecks } = await import('./code-checks.js');
  return sortedByPath(await new CodeChecks(parts.objects, new Pacer()).acrossFiles(trees, new Set()));
}
