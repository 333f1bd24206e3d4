// In a sparse index, one entry such as `docs/` stands for a whole directory outside the sparse checkout.
import { MODE } from '../../tree/entry.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import { comparePaths } from '../../tree/paths.js';
import { readTree } from '../../tree/tree-object.js';
import type { RepositoryParts } from '../repository.js';
import { readSparseCheckout } from '../worktree/sparse-checkout.js';
import { type CacheTree, invalidatePath } from './cache-tree.js';
import type { EntryTable } from './entry-table.js';
import { EXTENDED_FLAG, FIELD, FLAG, type IndexEntry } from './index-entry.js';
import type { IndexContent } from './index-format.js';
import { writeTrees } from './write-tree.js';

function skipped(path: string, mode: number, id: ObjectId): IndexEntry {
  return { path, mode, id, stage: 0, skipWorktree: true };
}

/** Its subdirectories stay collapsed. */
async function entriesIn(objects: ObjectStore, directory: IndexEntry): Promise<IndexEntry[]> {
  return (await readTree(objects, directory.id))
    .map(({ name, mode, id }) => skipped(directory.path + name + (mode === MODE.directory ? '/' : ''), mode, id))
    .sort((a, b) => comparePaths(a.path, b.path));
}

/** Opens the directories on the way to each of `paths`, a level at a time, and no others. */
export async function expandDirectories(
  objects: ObjectStore,
  content: IndexContent,
  paths: readonly string[],
): Promise<void> {
  for (let hidden = paths; hidden.length > 0; ) {
    const directories = new Map<string, IndexEntry>();
    hidden = hidden.filter((path) => {
      const directory = content.table.directoryAround(path);
      return directory && directories.set(directory.path, directory);
    });
    if (directories.size === 0) return;
    await objects.prefetch([...directories.values()].map(({ id }) => id));
    const opened = new Map<string, IndexEntry[]>();
    for (const [path, directory] of directories) opened.set(path, await entriesIn(objects, directory));
    for (const path of directories.keys()) {
      invalidatePath(content.cacheTree, path);
      // Another call may have opened it meanwhile.
      if (content.table.entriesOf(path).length === 0) opened.delete(path);
    }
    content.table = content.table.replace(opened);
  }
}

/** As in git, a directory stays open if it holds a submodule, or a file that is in the work tree. */
function isAllSkipped(table: EntryTable, [start, end]: readonly [number, number]): boolean {
  for (let row = start; row < end; row++) {
    const isSkipped = table.extendedFlags(row) === EXTENDED_FLAG.skipWorktree;
    if (!isSkipped || table.field(row, FIELD.mode) === MODE.submodule) return false;
  }
  return true;
}

/** Makes one entry of each directory outside the cone that allows it. */
export async function collapseDirectories(parts: RepositoryParts, content: IndexContent): Promise<void> {
  const isIncluded = await readSparseCheckout(parts);
  const { table } = content;
  // Git collapses nothing during a conflict, and its `status` can crash on what would be collapsed.
  if (!isIncluded || table.uses(FLAG.stage)) return;
  const { cacheTree } = await writeTrees(parts.objects, table, content.cacheTree);
  const replacements = new Map<string, IndexEntry[]>();
  function collapse(node: CacheTree, prefix: string): CacheTree {
    const { known } = node;
    const rows = prefix === '' ? undefined : table.rowsBelow(prefix);
    // A cone has either all the files that lie directly in a directory, or nothing at any depth.
    if (known && rows && isAllSkipped(table, rows) && !isIncluded?.(`${prefix}any-file`)) {
      for (let row = rows[0]; row < rows[1]; row++) replacements.set(table.entry(row).path, []);
      replacements.set(prefix, [skipped(prefix, MODE.directory, known.id)]);
      return { known: { id: known.id, entryCount: 1 }, directories: new Map() };
    }
    const directories = new Map<string, CacheTree>();
    let entryCount = known?.entryCount ?? 0;
    for (const [name, before] of node.directories) {
      const after = collapse(before, `${prefix}${name}/`);
      entryCount += (after.known?.entryCount ?? 0) - (before.known?.entryCount ?? 0);
      directories.set(name, after);
    }
    return { known: known && { id: known.id, entryCount }, directories };
  }
  content.cacheTree = collapse(cacheTree, '');
  content.table = table.replace(replacements);
  content.isSparse ||= replacements.size > 0;
}
