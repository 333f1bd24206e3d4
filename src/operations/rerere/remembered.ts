// What the resolver needs to show, undo and forget a recorded resolution.

import { ignoreFailure } from '../../repository/fs/failures.js';
import { Index } from '../../repository/index/index-file.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { WorkTree } from '../../repository/worktree/work-tree.js';
import { merge } from '../../resolve/merge.js';
import { equalBytes } from '../../text/bytes.js';
import { DEFAULT_MARKER_SIZE } from '../../text/markers/markers.js';
import { readContent } from '../../tree/read-object.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import type { ConflictedFile } from '../conflicts/types.js';
import { configuredStyle } from '../merge-commits/settings.js';
import { StateFiles } from '../state/state-files.js';
import { editMergeRr } from './merge-rr.js';
import { type Preimage, toPreimage } from './preimage.js';
import { usesRerere } from './rerere.js';
import { ResolutionCache, type Variant } from './rr-cache.js';

/** Both texts are in the form of `ConflictedFile.current`, so either can be saved. */
export interface RememberedResolution {
  /** The file with its markers. */
  readonly conflicted: Uint8Array;
  readonly resolved: Uint8Array;
  /** Whether the work tree holds `resolved`. */
  readonly isApplied: boolean;
  readonly preimage: Preimage;
  readonly variant: Variant;
}

async function autoMergedText(parts: RepositoryParts, path: string): Promise<Uint8Array | undefined> {
  const [tree] = await new StateFiles(parts).ids('AUTO_MERGE');
  const entry = tree ? await new TreeLookup(parts.objects, tree).at(path) : undefined;
  return entry && readContent(parts.objects, 'blob', entry.id);
}

function remergedText(parts: RepositoryParts, { contents, markerSize }: ConflictedFile): Uint8Array | undefined {
  const { base = new Uint8Array(), ours, theirs } = contents;
  const options = { style: configuredStyle(parts.config), markerSize: markerSize ?? DEFAULT_MARKER_SIZE };
  return ours && theirs && merge({ base, ours, theirs }, options).content;
}

/** The recorded resolution of the file's conflicts, if there is one, whichever tool applied it. */
export async function findRememberedResolution(
  repository: Repository,
  file: ConflictedFile,
): Promise<RememberedResolution | undefined> {
  const parts = partsOf(repository);
  if (file.lfsSizes || !(await usesRerere(parts))) return undefined;
  const { path, current, contents } = file;
  const { converter } = await WorkTree.open(parts, await Index.read(parts));

  async function resolutionOf(conflicted: Uint8Array | undefined): Promise<RememberedResolution | undefined> {
    const preimage =
      conflicted && toPreimage(await converter.toWorkTree(path, conflicted), file.markerSize ?? DEFAULT_MARKER_SIZE);
    const found = preimage?.sides.length ? await new ResolutionCache(parts).replay(preimage) : undefined;
    if (!conflicted || !preimage || !found) return undefined;
    const resolved = await converter.toRepository(path, found.resolved, contents.ours);
    const isApplied = current !== undefined && equalBytes(current, resolved);
    return { conflicted, resolved, isApplied, preimage, variant: found.variant };
  }

  // AUTO_MERGE has the markers as they were written, but it may be an old one. The file on the disk is the proof.
  const recorded = await resolutionOf(await autoMergedText(parts, path).catch(ignoreFailure));
  if (recorded && current && (recorded.isApplied || equalBytes(current, recorded.conflicted))) return recorded;
  return resolutionOf(remergedText(parts, file));
}

/** As `git rerere forget`: the file stays as it is, and its next resolution is recorded in place of this one. */
export function forgetResolution(
  repository: Repository,
  path: string,
  remembered: RememberedResolution,
): Promise<void> {
  const parts = partsOf(repository);
  const cache = new ResolutionCache(parts);
  return editMergeRr(parts, async (awaited) => {
    await cache.remove(remembered.variant);
    awaited.set(path, await cache.add(remembered.preimage));
  });
}
