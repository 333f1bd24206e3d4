import type { ObjectId } from '../../tree/object-store.js';
import type { Stages } from '../../tree/types.js';
import type { Timestamp } from '../fs/files.js';
import type { ObjectDatabase } from '../objects/object-database.js';
import type { RepositoryParts } from '../repository.js';
import { invalidatePath } from './cache-tree.js';
import { EXTENDED_FLAG, FLAG, type IndexEntry } from './index-entry.js';
import type { IndexContent } from './index-format.js';
import { loadIndex, storeIndex } from './index-storage.js';
import { stagesOf } from './stages.js';
import { writeTrees } from './write-tree.js';

/** Git's index, in memory. */
export class Index {
  private constructor(
    private readonly objects: ObjectDatabase,
    private readonly content: IndexContent,
    /** When the file was written. The cached stat of a file changed in that same moment proves nothing. */
    readonly writtenAt: Timestamp,
  ) {}

  static async read(parts: RepositoryParts): Promise<Index> {
    // The time is read first: should the file be replaced in between, too early a time is the safe one.
    const stat = await parts.files.stat(parts.indexPath);
    return new Index(parts.objects, await loadIndex(parts), stat?.mtime ?? { seconds: 0, nanoseconds: 0 });
  }

  print(parts: RepositoryParts): Promise<Uint8Array> {
    return storeIndex(parts, { ...this.content });
  }

  /**
   * In a sparse index, opens the directories that hide these paths. Every path must be given here before it is looked
   * up or replaced, unless the index itself has listed it.
   */
  async expand(files: Iterable<{ readonly path: string }>): Promise<void> {
    if (!this.content.isSparse) return;
    const paths = Array.from(files, ({ path }) => path);
    await (await import('./sparse-index.js')).expandDirectories(this.objects, this.content, paths);
  }

  entries(): IndexEntry[] {
    return this.content.table.filter(() => true);
  }

  /** One entry, the stages of an unmerged path, or none. */
  entriesOf(path: string): IndexEntry[] {
    this.checkExpanded(path);
    return this.content.table.entriesOf(path);
  }

  /** The entry of a merged path. */
  entryOf(path: string): IndexEntry | undefined {
    return this.entriesOf(path).find(({ stage }) => stage === 0);
  }

  unmerged(): Map<string, Stages> {
    const paths = new Set(this.content.table.unmerged().map(({ path }) => path));
    return new Map([...paths].map((path) => [path, stagesOf(this.entriesOf(path))]));
  }

  /** The paths of `git add --intent-to-add`. */
  intended(): string[] {
    const { table } = this.content;
    if (!table.uses(FLAG.extended)) return [];
    return table.filter((row) => (table.extendedFlags(row) & EXTENDED_FLAG.intentToAdd) !== 0).map(({ path }) => path);
  }

  /** The entries whose files last changed no earlier than the second in which the index was written. */
  recent(): IndexEntry[] {
    return this.content.table.changedSince(Math.max(this.writtenAt.seconds, 1));
  }

  /** Whether the path was unmerged earlier in the operation under way. */
  wasSettled(path: string): boolean {
    return this.content.resolveUndo.has(path);
  }

  /** By default, for all paths. */
  forgetSettled(paths: Iterable<string> = this.content.resolveUndo.keys()): void {
    for (const path of paths) this.content.resolveUndo.delete(path);
  }

  /** Gives each path these entries: one, its stages, or none. */
  replace(replacements: ReadonlyMap<string, readonly IndexEntry[]>): void {
    const { content } = this;
    if (replacements.size === 0) return;
    const unmerged = this.unmerged();
    for (const [path, entries] of replacements) {
      this.checkExpanded(path);
      invalidatePath(content.cacheTree, path);
      const stages = unmerged.get(path);
      if (entries.some(({ stage }) => stage > 0)) content.resolveUndo.delete(path);
      else if (stages) content.resolveUndo.set(path, stages);
    }
    content.table = content.table.replace(replacements);
  }

  /** The tree of the merged entries. */
  async writeTree(objects: ObjectDatabase): Promise<ObjectId> {
    const { id, cacheTree } = await writeTrees(objects, this.content.table, this.content.cacheTree);
    this.content.cacheTree = cacheTree;
    return id;
  }

  /** To take a hidden path for an untracked one would give a wrong answer. */
  private checkExpanded(path: string): void {
    if (this.content.isSparse && this.content.table.directoryAround(path)) {
      throw new Error(`The sparse index was not expanded for '${path}'.`);
    }
  }
}
