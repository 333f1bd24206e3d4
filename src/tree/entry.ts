import type { ObjectId } from './object-store.js';

/** What a tree holds under a name: a file, symbolic link, submodule or directory. */
export interface Entry {
  /** The hexadecimal digits that name the object. */
  readonly id: ObjectId;
  /** One of git's five: 0o100644, 0o100755, 0o120000 (link), 0o160000 (submodule) and 0o40000 (directory). */
  readonly mode: number;
}

export interface PathEntry {
  readonly path: string;
  readonly entry: Entry;
}

export const MODE = {
  file: 0o100644,
  executable: 0o100755,
  symlink: 0o120000,
  submodule: 0o160000,
  directory: 0o40000,
} as const;

/** The mode without its permissions. */
export function typeOf(mode: number): number {
  return mode & 0o170000;
}

export function isRegularFile(mode: number): boolean {
  return typeOf(mode) === typeOf(MODE.file);
}

/** Old trees hold modes such as 100664, which git reads as the nearest of its five. */
export function canonicalMode(mode: number): number {
  if (isRegularFile(mode)) return mode & 0o100 ? MODE.executable : MODE.file;
  const type = typeOf(mode);
  return type === MODE.directory || type === MODE.symlink ? type : MODE.submodule;
}

export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return a?.id === b?.id && a?.mode === b?.mode;
}

/** The ids of those entries that are files or links. */
export function* blobIds(entries: Iterable<Entry | undefined>): Generator<ObjectId> {
  for (const entry of entries)
    if (entry && entry.mode !== MODE.submodule && entry.mode !== MODE.directory) yield entry.id;
}
