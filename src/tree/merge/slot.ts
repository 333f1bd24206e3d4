import { type Side, trivialSide, type Version, type Versions } from '../../diff3/versions.js';
import { type Entry, sameEntry } from '../entry.js';
import type { ConflictKind } from '../types.js';

export type Entries = Versions<Entry | undefined>;

export const NO_ENTRIES: Entries = { base: undefined, ours: undefined, theirs: undefined };

/** One path of a merge. "File" here means anything but a directory. */
export class Slot {
  /** The files to merge here: at first `files`, and later what renames brought and took. */
  readonly stages: Record<Version, Entry | undefined>;
  /** The path that each stage had in its own tree. */
  readonly origins: Record<Version, string>;
  /** Set when two versions have the same file here. That decides the path, whatever renames bring to it. */
  agreedSide: Side | undefined;
  /** Set while the directory is unopened: only this side changed the path, and what it has there is taken whole. */
  wholeSide: Side | undefined;
  /** Makes the path a conflict even if its stages merge. */
  nameConflict: ConflictKind | undefined;
  /** How unrelated files came to meet here, which names the conflict if they do not merge. */
  collision: ConflictKind | undefined;

  constructor(
    readonly path: string,
    /** As the three trees have them. No version has both a file and a directory. */
    readonly files: Entries,
    readonly directories: Entries,
  ) {
    this.stages = { base: files.base, ours: files.ours, theirs: files.theirs };
    this.origins = { base: path, ours: path, theirs: path };
    this.agreedSide = trivialSide(files, isSameAndPresent);
  }

  /** Brings one version of a file from elsewhere. */
  receive(version: Version, source: Slot): void {
    this.stages[version] = source.stages[version];
    this.origins[version] = source.origins[version];
  }

  /** Leaves no file to merge here. */
  vacate(): void {
    this.stages.base = this.stages.ours = this.stages.theirs = undefined;
  }
}

export function isSameAndPresent(a: Entry | undefined, b: Entry | undefined): boolean {
  return a !== undefined && sameEntry(a, b);
}

export function hasAny({ base, ours, theirs }: Entries): boolean {
  return (base ?? ours ?? theirs) !== undefined;
}
