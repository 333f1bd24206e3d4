import { MODE } from '../../tree/entry.js';
import type { IndexEntry } from '../index/index-entry.js';
import { Index } from '../index/index-file.js';
import { tellHook } from '../programs/hooks.js';
import type { RepositoryParts } from '../repository.js';
import { WorkTree } from './work-tree.js';

export interface LockedIndex {
  readonly index: Index;
  /** `changedFiles` is what the `post-index-change` hook is told. */
  save(options?: { readonly changedFiles: boolean }): Promise<void>;
}

/**
 * Git rereads a file whose time is the second in which the index was written. A newer index would end that doubt,
 * so those of them that were in fact edited lose their cached stat.
 */
async function distrustRacyEntries(parts: RepositoryParts, index: Index): Promise<void> {
  const workTree = await WorkTree.open(parts, index);
  async function isEdited(entry: IndexEntry): Promise<boolean> {
    const stat = await workTree.stat(entry.path);
    return stat !== undefined && !(await workTree.isUnchanged(entry, stat, index.writtenAt));
  }
  const edited = new Map<string, IndexEntry[]>();
  for (const entry of index.recent()) {
    if (entry.stage > 0 || entry.mode === MODE.submodule) continue;
    // A file that cannot be read is doubted too, but is no reason to stop a merge that does not need it.
    if (await isEdited(entry).catch(() => true)) edited.set(entry.path, [{ ...entry, stat: undefined }]);
  }
  index.replace(edited);
}

/** Reads the index under git's lock, which is held to the end of `work`, so that it also covers what follows `save`. */
export async function withLockedIndex<Result>(
  parts: RepositoryParts,
  work: (locked: LockedIndex) => Promise<Result>,
): Promise<Result> {
  let saved: { readonly changedFiles: boolean } | undefined;
  const lock = await parts.files.lock(parts.indexPath);
  try {
    const index = await Index.read(parts);
    await distrustRacyEntries(parts, index);
    const save: LockedIndex['save'] = async (options = { changedFiles: false }) => {
      await parts.files.write(parts.indexPath, await index.print(parts), { component: 'index' });
      saved = options;
    };
    return await work({ index, save });
  } finally {
    await lock.release();
    if (saved) await tellHook(parts, 'post-index-change', [saved.changedFiles ? '1' : '0', '0']);
  }
}
