import { type Side, trivialSide, type Version, type Versions } from '../../diff3/versions.js';
import { type Entry, sameEntry } from '../entry.js';
import { comparePaths, joinPath } from '../paths.js';
import type { ConflictKind } from '../types.js';

export type Entries = Versions<Entry | undefined>;

export const NO_ENTRIES: Entries = { base: undefined, ours: undefined, theirs: undefined };

/**
 * All that a merge knows about one path. "File" here means anything but a directory. Slots form a tree, as the paths
 * do, so that a merge of thousands of files need not hash or take apart a path for each.
 */
export class Slot {
  /** The slots directly below, by name. */
  children: Map<string, Slot> | undefined;
  /**
   * The files to merge here. They start as `files`; following a rename moves a stage from one slot to another.
   * A side's stage is only ever replaced by a merge that includes it, so no file is dropped.
   */
  readonly stages: Record<Version, Entry | undefined>;
  /** Set when two versions have the same file here, so that this side's stage is the result. A new stage unsets it. */
  agreedSide: Side | undefined;
  /**
   * Set exactly while a directory here is unopened. Only this side changed the path, what it has there is taken whole,
   * and no path below has a slot.
   */
  unopenedSide: Side | undefined;
  /** Makes the path a conflict even if its stages merge. Whoever sets it logs a conflict message that names the path. */
  nameConflict: ConflictKind | undefined;
  /** Set when a rename brought a file onto an unrelated one. It is the conflict's kind if the two do not merge. */
  collision: ConflictKind | undefined;

  /** Whether the merged tree has anything below this path. It is known once the slots below are resolved. */
  isFilled = false;
  private joinedPath: string | undefined;
  private movedOrigins: Record<Version, Slot> | undefined;

  constructor(
    /** Undefined for the top directory. */
    readonly parent: Slot | undefined,
    readonly name: string,
    /** As the three trees have them; never changed. No version has both a file and a directory. */
    readonly files: Entries,
    readonly directories: Entries,
  ) {
    this.stages = { base: files.base, ours: files.ours, theirs: files.theirs };
    this.agreedSide = trivialSide(files, isSameAndPresent);
  }

  get path(): string {
    this.joinedPath ??= joinPath(this.directory, this.name);
    return this.joinedPath;
  }

  get directory(): string {
    return this.parent?.path ?? '';
  }

  /** Where each stage was in its own tree, for the labels of markers. That is here, unless a rename brought it. */
  get origins(): Record<Version, Slot> {
    this.movedOrigins ??= { base: this, ours: this, theirs: this };
    return this.movedOrigins;
  }

  /** Whether no file is to stay here: neither side has one, or one side deleted it and the other left it alone. */
  get isDeleted(): boolean {
    return this.agreedSide ? !this.stages[this.agreedSide] : !this.stages.ours && !this.stages.theirs;
  }

  /** Brings one version of a file from elsewhere. */
  receive(version: Version, source: Slot): void {
    this.stages[version] = source.stages[version];
    this.origins[version] = source.movedOrigins?.[version] ?? source;
  }

  /** Replaces a side's renamed file with its merge. */
  replace(side: Side, merged: Entry | undefined): void {
    if (!sameEntry(merged, this.stages[side])) this.agreedSide = undefined;
    this.stages[side] = merged;
  }

  /** Leaves no file to merge here. */
  vacate(): void {
    this.stages.base = this.stages.ours = this.stages.theirs = undefined;
    this.agreedSide = undefined;
  }
}

/** Orders slots by path. */
export function compareSlots(a: Slot, b: Slot): number {
  return a.parent === b.parent ? comparePaths(a.name, b.name) : comparePaths(a.path, b.path);
}

export function isSameAndPresent(a: Entry | undefined, b: Entry | undefined): boolean {
  return a !== undefined && sameEntry(a, b);
}

export function hasAny({ base, ours, theirs }: Entries): boolean {
  return (base ?? ours ?? theirs) !== undefined;
}
