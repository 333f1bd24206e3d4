import { type Entry, MODE } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { printTree } from './print-tree.js';
import { openTree, type TreeEntry } from './tree-object.js';

/** For each path, what to put there: a file, a whole directory, or nothing. */
export type Edits = ReadonlyMap<string, Entry | undefined>;

/** The edits in and below one directory, by name. */
export class DirectoryEdits {
  readonly entries = new Map<string, Entry | undefined>();
  readonly directories = new Map<string, DirectoryEdits>();

  /** The edits of a subdirectory, to be added to. */
  inside(name: string): DirectoryEdits {
    const edits = this.directories.get(name) ?? new DirectoryEdits();
    this.directories.set(name, edits);
    return edits;
  }
}

function groupByDirectory(edits: Edits): DirectoryEdits {
  const top = new DirectoryEdits();
  for (const [path, entry] of edits) {
    const names = path.split('/');
    const name = names.pop() as string;
    names.reduce((directory, step) => directory.inside(step), top).entries.set(name, entry);
  }
  return top;
}

async function editDirectory(objects: ObjectStore, tree: ObjectId, edits: DirectoryEdits): Promise<ObjectId> {
  const { emptyTree } = objects.format;
  const entries = new Map<string, TreeEntry>();
  for (const cursor = await openTree(objects, tree); !cursor.done; cursor.advance()) {
    const entry = cursor.storedEntry();
    entries.set(entry.name, entry);
  }
  edits.entries.forEach((entry, name) => {
    if (entry) entries.set(name, { name, mode: entry.mode, id: entry.id });
    else entries.delete(name);
  });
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
export async function applyEdits(objects: ObjectStore, tree: ObjectId, edits: DirectoryEdits): Promise<ObjectId> {
  const isUnedited = edits.entries.size === 0 && edits.directories.size === 0;
  const edited = isUnedited ? tree : await editDirectory(objects, tree, edits);
  // Git reads the empty tree without storing it, but a commit must not point at a missing object.
  return edited === objects.format.emptyTree ? objects.write({ type: 'tree', content: new Uint8Array() }) : edited;
}

/** As `applyEdits`, for edits by path. */
export function editTree(objects: ObjectStore, tree: ObjectId, edits: Edits): Promise<ObjectId> {
  return applyEdits(objects, tree, groupByDirectory(edits));
}
