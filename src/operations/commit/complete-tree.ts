import { ignoreFailure } from '../../repository/fs/failures.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { readSparseCheckout } from '../../repository/worktree/sparse-checkout.js';
import { readCommit } from '../../tree/commit.js';
import { compareDirectories } from '../../tree/compare-directories.js';
import { MODE, sameEntry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import { joinPath } from '../../tree/paths.js';

/** What lies outside a sparse checkout was never needed, and is taken as promised. Anything else must be fetched. */
async function notPromised(parts: RepositoryParts, absent: ReadonlyMap<string, ObjectId>): Promise<string[]> {
  const isIncluded = await readSparseCheckout(parts);
  const doubted = [...absent].filter(([path]) => isIncluded?.(path) !== false);
  const ids = doubted.map(([, id]) => id);
  await parts.objects.prefetch(ids).catch(ignoreFailure);
  const missing = new Set(await parts.objects.missing(ids));
  return doubted.filter(([, id]) => missing.has(id)).map(([path]) => path);
}

/** Refuses a tree that names an object which is not here. What it shares with a parent is not looked at. */
export async function checkTreeIsComplete(
  parts: RepositoryParts,
  tree: ObjectId,
  parents: readonly ObjectId[],
): Promise<void> {
  const { objects } = parts;
  const absent = new Map<string, ObjectId>();
  async function visit(directory: string, trees: readonly (ObjectId | undefined)[]): Promise<void> {
    for (const [entry, ...inParents] of await compareDirectories(objects, [...trees])) {
      if (!entry || entry.mode === MODE.submodule || inParents.some((other) => sameEntry(other, entry))) continue;
      const path = joinPath(directory, entry.name);
      if (!(await objects.has(entry.id))) absent.set(path, entry.id);
      else if (entry.mode === MODE.directory) await visit(path, [entry.id, ...inParents.map((other) => other?.id)]);
    }
  }
  const parentTrees: ObjectId[] = [];
  for (const parent of parents) parentTrees.push((await readCommit(objects, parent)).tree);
  await visit('', [tree, ...(parentTrees.length > 0 ? parentTrees : [undefined])]);
  const missing = objects.isPartial ? await notPromised(parts, absent) : [...absent.keys()];
  if (missing.length === 0) return;
  const fault = 'The index names content that is missing from the repository, so nothing was committed';
  throw refusePaths('missing-object', fault, missing, "Stage these files again with 'git add --renormalize'.");
}
