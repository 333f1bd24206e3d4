import { type Entry, MODE } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { nameOf, parentOf } from './paths.js';
import { printTree, readTree, type TreeEntry } from './tree-object.js';

/** For each path, what to put there: a file, a whole directory, or nothing. */
export type Edits = ReadonlyMap<string, Entry | undefined>;

interface DirectoryEdits {
  readonly entries: Map<string, Entry | undefined>;
  readonly directories: Map<string, DirectoryEdits>;
}

function groupByDirectory(edits: Edits): DirectoryEdits {
  const top: DirectoryEdits = { entries: new Map(), directories: new Map() };
  const byPath = new Map([['', top]]);
  function directoryAt(path: string): DirectoryEdits {
    let directory = byPath.get(path);
    if (!directory) {
      directory = { entries: new Map(), directories: new Map() };
      byPath.set(path, directory);
      directoryAt(parentOf(path)).directories.set(nameOf(path), directory);
    }
    return directory;
  }
  for (const [path, entry] of edits) directoryAt(parentOf(path)).entries.set(nameOf(path), entry);
  return top;
}

async function editDirectory(objects: ObjectStore, tree: ObjectId, edits: DirectoryEdits): Promise<ObjectId> {
  const { emptyTree } = objects.format;
  const entries = new Map<string, TreeEntry>();
  for (const entry of await readTree(objects, tree)) entries.set(entry.name, entry);
  for (const [name, entry] of edits.entries) {
    if (entry) entries.set(name, { name, mode: entry.mode, id: entry.id });
    else entries.delete(name);
  }
  for (const [name, inner] of edits.directories) {
    const existing = entries.get(name);
    if (existing && existing.mode !== MODE.directory) continue;
    const id = await editDirectory(objects, existing?.id ?? emptyTree, inner);
    if (id === emptyTree) entries.delete(name);
    else entries.set(name, { name, mode: MODE.directory, id });
  }
  return entries.size === 0 ? emptyTree : objects.write({ type: 'tree', content: printTree([...entries.values()]) });
}

/** Writes `tree` with the edits made. Directories appear and vanish as needed; edits below a file's path are ignored. */
export async function editTree(objects: ObjectStore, tree: ObjectId, edits: Edits): Promise<ObjectId> {
  const edited = edits.size === 0 ? tree : await editDirectory(objects, tree, groupByDirectory(edits));
  // Git reads the empty tree without storing it, but a commit must not point at a missing object.
  return edited === objects.format.emptyTree ? objects.write({ type: 'tree', content: new Uint8Array() }) : edited;
}
