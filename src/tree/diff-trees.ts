import { checkDirectoryLevel, compareDirectories } from './compare-directories.js';
import { type Entry, MODE } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { joinPath } from './paths.js';
import type { TreeEntry } from './tree-object.js';

/** A file, link or submodule that was added (no `before`), deleted (no `after`) or changed. */
export interface Change {
  readonly path: string;
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
}

/** The changes from one tree to another, in the order of their paths. Equal directories are never opened. */
export async function diffTrees(objects: ObjectStore, from: ObjectId, to: ObjectId): Promise<Change[]> {
  const changes: Change[] = [];
  async function visit(directory: string, trees: (ObjectId | undefined)[], level: number): Promise<void> {
    checkDirectoryLevel(level, directory);
    const rows = await compareDirectories(objects, trees);
    await objects.prefetch(rows.flat().map((entry) => (entry?.mode === MODE.directory ? entry.id : undefined)));
    for (const [before, after] of rows) {
      const { name, mode } = (before ?? after) as TreeEntry;
      const path = joinPath(directory, name);
      if (mode === MODE.directory) await visit(path, [before?.id, after?.id], level + 1);
      else changes.push({ path, before, after });
    }
  }
  await objects.prefetch([from, to]);
  await visit('', [from, to], 0);
  return changes;
}
