import type { FileStat } from '../../repository/fs/files.js';
import type { IndexEntry } from '../../repository/index/index-entry.js';
import { Index } from '../../repository/index/index-file.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { withLockedIndex } from '../../repository/worktree/locked-index.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { isRegularFile } from '../../tree/entry.js';
import { markerSizeOf } from '../merge-commits/marker-size.js';
import { editMergeRr } from './merge-rr.js';
import { type Preimage, toPreimage } from './preimage.js';
import type { ReusedResolution } from './rerere.js';
import { ResolutionCache } from './rr-cache.js';

interface FileOnDisk {
  readonly stat: FileStat;
  readonly bytes: Uint8Array;
  readonly preimage: Preimage | undefined;
}

/** Like git's, these functions take a file as the disk has it, with its line endings and unfiltered. */
async function readFile(workTree: WorkTree, path: string): Promise<FileOnDisk | undefined> {
  const stat = workTree.isSafe(path) ? await workTree.stat(path) : undefined;
  const bytes = stat?.kind === 'file' ? await workTree.readRaw(path, stat) : undefined;
  return (
    stat && bytes && { stat, bytes, preimage: toPreimage(bytes, markerSizeOf(await workTree.attributes.of(path))) }
  );
}

export function reuse(parts: RepositoryParts, stagesThem: boolean): Promise<ReusedResolution[]> {
  const cache = new ResolutionCache(parts);
  return withLockedIndex(parts, ({ index, save }) =>
    editMergeRr(parts, async (awaited) => {
      // What an abandoned merge left here would have an unrelated edit recorded as its resolution.
      awaited.clear();
      const workTree = await WorkTree.open(parts, index);
      const reused: ReusedResolution[] = [];
      const staged = new Map<string, IndexEntry[]>();
      for (const [path, { ours, theirs }] of index.unmerged()) {
        if (!ours || !theirs || !isRegularFile(ours.mode) || !isRegularFile(theirs.mode)) continue;
        const file = await readFile(workTree, path);
        if (!file?.preimage?.sides.length) continue;
        const found = await cache.replay(file.preimage);
        if (!found) {
          awaited.set(path, await cache.add(file.preimage));
          continue;
        }
        const { resolved } = found;
        await workTree.write(path, {
          mode: ours.mode,
          content: resolved,
          converted: resolved,
          permissions: file.stat.permissions,
        });
        await cache.markUsed(found.variant);
        reused.push({ path, staged: stagesThem });
        const stat = stagesThem ? await workTree.stat(path) : undefined;
        if (stat) staged.set(path, [{ path, stage: 0, stat, ...(await workTree.store(path, stat, ours)) }]);
      }
      index.replace(staged);
      if (staged.size > 0) await save();
      return reused;
    }),
  );
}

export async function record(parts: RepositoryParts): Promise<void> {
  const cache = new ResolutionCache(parts);
  const workTree = await WorkTree.open(parts, await Index.read(parts));
  await editMergeRr(parts, async (awaited) => {
    for (const [path, variant] of awaited) {
      const file = await readFile(workTree, path);
      if (file?.preimage?.sides.length !== 0) continue;
      await cache.write(variant, 'postimage', file.bytes);
      awaited.delete(path);
    }
  });
}

export async function dropUnresolved(parts: RepositoryParts): Promise<void> {
  const cache = new ResolutionCache(parts);
  await editMergeRr(parts, async (awaited) => {
    for (const variant of awaited.values()) if (!(await cache.read(variant, 'postimage'))) await cache.remove(variant);
    awaited.clear();
  });
}
