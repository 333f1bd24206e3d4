import type { ObjectDatabase } from '../../repository/objects/object-database.js';
import { refusePaths } from '../../repository/worktree/refusal.js';
import { readCommit } from '../../tree/commit.js';
import { compareDirectories } from '../../tree/compare-directories.js';
import { MODE, sameEntry } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import { joinPath } from '../../tree/paths.js';

/** Refuses a tree that names an object which is not here. What it shares with a parent is not looked at. */
export async function checkTreeIsComplete(
  objects: ObjectDatabase,
  tree: ObjectId,
  parents: readonly ObjectId[],
): Promise<void> {
  const missing: string[] = [];
  async function visit(directory: string, trees: readonly (ObjectId | undefined)[]): Promise<void> {
    for (const [entry, ...inParents] of await compareDirectories(objects, [...trees])) {
      if (!entry || entry.mode === MODE.submodule || inParents.some((other) => sameEntry(other, entry))) continue;
      const path = joinPath(directory, entry.name);
      if (!(await objects.has(entry.id))) missing.push(path);
      else if (entry.mode === MODE.directory) await visit(path, [entry.id, ...inParents.map((other) => other?.id)]);
    }
  }
  const parentTrees: ObjectId[] = [];
  for (const parent of parents) parentTrees.push((await readCommit(objects, parent)).tree);
  await visit('', [tree, ...(parentTrees.length > 0 ? parentTrees : [undefined])]);
  if (missing.length === 0) return;
  const fault = 'The index names content that is missing from the repository, so nothing was committed';
  throw refusePaths('missing-object', fault, missing, "Stage these files again with 'git add --renormalize'.");
}
