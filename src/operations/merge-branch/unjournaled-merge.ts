// Plait 0.1 kept no journal: it wrote AUTO_MERGE and MERGE_MODE before the first file, and MERGE_HEAD after the last.
// Git can leave the same two files behind, with the user's own edits in AUTO_MERGE. So they are never grounds
// for undoing.

import { VERSIONS } from '../../diff3/versions.js';
import type { IndexEntry } from '../../repository/index/index-entry.js';
import type { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { MODE, sameEntry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import type { StateFiles } from '../state/state-files.js';
import type { MergedTreeCheckout } from '../transaction/plan-merged-tree.js';

export const UNJOURNALED =
  "Git's directory has MERGE_MODE and AUTO_MERGE but no MERGE_HEAD. Git can leave that behind, and so did an " +
  'interrupted merge of Plait 0.1, so nothing was undone. If a merge was interrupted, run that same merge again; ' +
  "otherwise 'plait merge --quit' clears them.";

/** The tree that such a merge was checking out, if there may be one. */
export async function readUnjournaledTree(state: StateFiles): Promise<ObjectId | undefined> {
  if (!(await state.has('MERGE_MODE')) || (await state.has('MERGE_HEAD'))) return undefined;
  return (await state.ids('AUTO_MERGE'))[0];
}

/**
 * Readies a second run of the same merge. Where the first got as far as staging its result, the index in memory goes
 * back to HEAD, so that this is not taken for the user's staged work.
 */
export async function prepareToResume(
  parts: RepositoryParts,
  index: Index,
  checkout: MergedTreeCheckout,
): Promise<void> {
  const { head, changes, conflicts, keepsStaged } = checkout;
  await index.expand([...changes, ...conflicts]);
  const unmerged = index.unmerged();
  const staged = [
    ...changes.filter(({ path, after }) => !unmerged.has(path) && sameEntry(index.entryOf(path), after)),
    ...conflicts.filter(({ path, stages }) =>
      VERSIONS.every((version) => sameEntry(unmerged.get(path)?.[version], stages[version])),
    ),
  ];
  const committed = new TreeLookup(parts.objects, head.tree);
  const entries = new Map<string, IndexEntry[]>();
  for (const { path } of keepsStaged ? [] : staged) {
    const entry = await committed.at(path);
    entries.set(
      path,
      entry && entry.mode !== MODE.directory ? [{ path, id: entry.id, mode: entry.mode, stage: 0 }] : [],
    );
  }
  index.replace(entries);
}
