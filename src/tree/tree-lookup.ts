import { type Entry, MODE } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { nameOf, parentOf } from './paths.js';
import { readTree } from './tree-object.js';

/** Finds entries of one tree by path, reading each folder once. */
export class TreeLookup {
  private readonly folders = new Map<string, Map<string, Entry>>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly tree: ObjectId,
  ) {}

  async at(path: string): Promise<Entry | undefined> {
    if (path === '') return { id: this.tree, mode: MODE.folder };
    const parent = parentOf(path);
    let entries = this.folders.get(parent);
    if (!entries) {
      const folder = await this.at(parent);
      const listed = folder?.mode === MODE.folder ? await readTree(this.objects, folder.id) : [];
      entries = new Map(listed.map((entry) => [entry.name, entry]));
      this.folders.set(parent, entries);
    }
    return entries.get(nameOf(path));
  }
}
