import { type Entry, MODE } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { nameOf, parentOf } from './paths.js';
import { readTree } from './tree-object.js';

/** Finds entries of one tree by path, reading each directory once. */
export class TreeLookup {
  private readonly directories = new Map<string, Map<string, Entry>>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly tree: ObjectId,
  ) {}

  async at(path: string): Promise<Entry | undefined> {
    if (path === '') return { id: this.tree, mode: MODE.directory };
    const parent = parentOf(path);
    let entries = this.directories.get(parent);
    if (!entries) {
      const directory = await this.at(parent);
      const listed = directory?.mode === MODE.directory ? await readTree(this.objects, directory.id) : [];
      entries = new Map(listed.map((entry) => [entry.name, entry]));
      this.directories.set(parent, entries);
    }
    return entries.get(nameOf(path));
  }
}
