import { diffTrees } from '../../tree/diff-trees.js';
import { type Entry, isRegularFile, MODE } from '../../tree/entry.js';
import type { History } from '../../tree/history.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import { readContent } from '../../tree/read-object.js';
import { pairRenames } from '../../tree/renames/pair-changes.js';
import { TreeLookup } from '../../tree/tree-lookup.js';
import { followBack, type Trace } from './traces.js';

/** A path in a commit, which may have no file there. */
export interface FileAt {
  readonly commit: ObjectId;
  readonly path: string;
  readonly entry: Entry | undefined;
}

/** A commit that may have made the change. Without traces, any change to the file counts. */
interface Suspect extends FileAt {
  readonly traces: readonly Trace[] | undefined;
}

/** Walks the history of files, across renames. What it learns of one conflict serves the file's others. */
export class FileHistory {
  private readonly inParents = new Map<string, Promise<FileAt>>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly history: History,
  ) {}

  async fileAt(commit: ObjectId, path: string): Promise<FileAt> {
    const entry = await new TreeLookup(this.objects, await this.treeOf(commit)).at(path);
    return { commit, path, entry: entry?.mode === MODE.directory ? undefined : entry };
  }

  async treeOf(commit: ObjectId): Promise<ObjectId> {
    return (await this.history.commit(commit)).tree;
  }

  /** Empty for what is not a regular file. */
  async contentOf({ entry }: FileAt): Promise<Uint8Array> {
    return entry && isRegularFile(entry.mode) ? readContent(this.objects, 'blob', entry.id) : new Uint8Array();
  }

  /** The file in a parent of its commit, under its old name if the commit renamed it. */
  inParent(file: FileAt, parent: ObjectId): Promise<FileAt> {
    const key = `${file.commit} ${parent} ${file.path}`;
    const found = this.inParents.get(key) ?? this.findInParent(file, parent);
    this.inParents.set(key, found);
    return found;
  }

  /**
   * The newest of `commits` that made one of the traces. A merge counts for what none of its parents has. If that finds
   * nothing, a merge that dropped the lines of one parent counts too.
   */
  async lastChange(tip: Suspect, commits: ReadonlyMap<ObjectId, number>): Promise<FileAt | undefined> {
    const merges: Suspect[] = [];
    const found = await this.walk(tip, commits, merges);
    for (const merge of found ? [] : merges) if (await this.differsFromAParent(merge)) return merge;
    return found;
  }

  private async differsFromAParent(merge: Suspect): Promise<boolean> {
    for (const id of (await this.history.commit(merge.commit)).parents) {
      const before = await this.contentOf(await this.inParent(merge, id));
      if (followBack(merge.traces ?? [], before, await this.contentOf(merge)).changed.length > 0) return true;
    }
    return false;
  }

  /** Adds the merges that it passes to `merges`. */
  private async walk(
    tip: Suspect,
    commits: ReadonlyMap<ObjectId, number>,
    merges: Suspect[],
  ): Promise<FileAt | undefined> {
    const rankOf = ({ commit }: Suspect): number => commits.get(commit) ?? -1;
    /** The newest last. */
    const suspects = commits.has(tip.commit) ? [tip] : [];
    for (let suspect = suspects.pop(); suspect; suspect = suspects.pop()) {
      const earlier = await this.passToParents(suspect);
      if (!earlier) return suspect;
      if ((await this.history.commit(suspect.commit)).parents.length > 1) merges.push(suspect);
      for (const next of earlier.filter(({ commit }) => commits.has(commit))) {
        const twin = suspects.findIndex(({ commit, path }) => commit === next.commit && path === next.path);
        if (twin >= 0) suspects[twin] = { ...next, traces: next.traces?.concat(suspects[twin].traces ?? []) };
        else suspects.splice(suspects.findLastIndex((other) => rankOf(other) > rankOf(next)) + 1, 0, next);
      }
    }
    return undefined;
  }

  /** Undefined if the commit itself made the change. */
  private async passToParents(suspect: Suspect): Promise<Suspect[] | undefined> {
    const parents: FileAt[] = [];
    let { traces } = suspect;
    for (const id of (await this.history.commit(suspect.commit)).parents) {
      const parent = await this.inParent(suspect, id);
      const isSame = parent.entry?.id === suspect.entry?.id;
      const isSameFile = parent.entry?.mode === suspect.entry?.mode && parent.path === suspect.path;
      if (isSame && (traces || isSameFile)) return [{ ...parent, traces }];
      parents.push(parent);
    }
    if (!traces) return undefined;
    const earlier: Suspect[] = [];
    for (const parent of parents.filter(({ entry }) => entry)) {
      const { older, changed } = followBack(traces, await this.contentOf(parent), await this.contentOf(suspect));
      if (older.length > 0) earlier.push({ ...parent, traces: older });
      if (changed.length === 0) return earlier;
      traces = changed;
    }
    return undefined;
  }

  private async findInParent(file: FileAt, parent: ObjectId): Promise<FileAt> {
    const samePath = await this.fileAt(parent, file.path);
    if (samePath.entry || !file.entry) return samePath;
    const changes = await diffTrees(this.objects, await this.treeOf(parent), await this.treeOf(file.commit));
    const candidates = changes.filter(({ path, after }) => !after || path === file.path);
    const renamed = (await pairRenames(this.objects, candidates)).find(({ path }) => path === file.path);
    return renamed?.from === undefined ? samePath : { commit: parent, path: renamed.from, entry: renamed.before };
  }
}
