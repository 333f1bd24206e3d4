import { type Entry, MODE } from './entry.js';
import { EMPTY_TREE } from './object-id.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { nameOf, parentOf } from './paths.js';
import { printTree, readTree, type TreeEntry } from './tree-object.js';

/** For each path, what to put there: a file, a whole folder, or nothing. */
export type Edits = ReadonlyMap<string, Entry | undefined>;

interface FolderEdits {
  readonly entries: Map<string, Entry | undefined>;
  readonly folders: Map<string, FolderEdits>;
}

function groupByFolder(edits: Edits): FolderEdits {
  const top: FolderEdits = { entries: new Map(), folders: new Map() };
  const byPath = new Map([['', top]]);
  function folderAt(path: string): FolderEdits {
    let folder = byPath.get(path);
    if (!folder) {
      folder = { entries: new Map(), folders: new Map() };
      byPath.set(path, folder);
      folderAt(parentOf(path)).folders.set(nameOf(path), folder);
    }
    return folder;
  }
  for (const [path, entry] of edits) folderAt(parentOf(path)).entries.set(nameOf(path), entry);
  return top;
}

async function editFolder(objects: ObjectStore, tree: ObjectId, edits: FolderEdits): Promise<ObjectId> {
  const entries = new Map<string, TreeEntry>();
  for (const entry of await readTree(objects, tree)) entries.set(entry.name, entry);
  for (const [name, entry] of edits.entries) {
    if (entry) entries.set(name, { name, mode: entry.mode, id: entry.id });
    else entries.delete(name);
  }
  for (const [name, inner] of edits.folders) {
    const existing = entries.get(name);
    if (existing && existing.mode !== MODE.folder) continue;
    const id = await editFolder(objects, existing?.id ?? EMPTY_TREE, inner);
    if (id === EMPTY_TREE) entries.delete(name);
    else entries.set(name, { name, mode: MODE.folder, id });
  }
  return entries.size === 0 ? EMPTY_TREE : objects.write({ type: 'tree', content: printTree([...entries.values()]) });
}

/** Writes `tree` with the edits made. Folders appear and vanish as needed; a file overrides edits below its path. */
export async function editTree(objects: ObjectStore, tree: ObjectId, edits: Edits): Promise<ObjectId> {
  const edited = edits.size === 0 ? tree : await editFolder(objects, tree, groupByFolder(edits));
  // Git reads the empty tree without storing it, but a commit must not point at a missing object.
  return edited === EMPTY_TREE ? objects.write({ type: 'tree', content: new Uint8Array() }) : edited;
}
