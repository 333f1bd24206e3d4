// In a partial clone, each step would otherwise make fetches of its own.
import type { RepositoryParts } from '../../../repository/repository.js';
import { readCommit } from '../../../tree/commit.js';
import { diffTrees } from '../../../tree/diff-trees.js';
import { blobIds, type Entry } from '../../../tree/entry.js';
import type { ObjectId, ObjectStore } from '../../../tree/object-store.js';
import { TreeLookup } from '../../../tree/tree-lookup.js';
import type { Step } from './step.js';

/** The tree before and after a commit. `mainline` counts the parents of a merge from 1. */
async function treesAround(objects: ObjectStore, id: ObjectId, mainline = 1): Promise<[ObjectId, ObjectId]> {
  const { tree, parents } = await readCommit(objects, id);
  const parent = parents[mainline - 1];
  return [parent ? (await readCommit(objects, parent)).tree : objects.format.emptyTree, tree];
}

/** Fetches all the trees in one batch, and in another the files that the steps will merge under the same name. */
export async function prefetchSteps(
  { objects }: RepositoryParts,
  onto: ObjectId,
  steps: readonly Step[],
  mainline: number | undefined,
): Promise<void> {
  const patches: [from: ObjectId, to: ObjectId][] = [];
  for (const { action, commit } of steps) {
    const [before, after] = await treesAround(objects, commit, mainline);
    patches.push(action === 'pick' ? [before, after] : [after, before]);
  }
  await objects.prefetch([onto, ...patches.flat()]);

  const start = new TreeLookup(objects, onto);
  /** The files that steps have put in place whole. A merged file keeps its older entry, which no later step expects. */
  const taken = new Map<string, Entry | undefined>();
  const wanted: (Entry | undefined)[] = [];
  for (const [from, to] of patches) {
    for (const { path, before, after } of await diffTrees(objects, from, to)) {
      const current = taken.has(path) ? taken.get(path) : await start.at(path);
      if (current?.id === before?.id || current?.id === after?.id) taken.set(path, after);
      else if (current && after) wanted.push(current, before, after);
    }
  }
  await objects.prefetch(blobIds(wanted));
}
