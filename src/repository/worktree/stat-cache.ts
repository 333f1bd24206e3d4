import type { FileStat, Timestamp } from '../fs/files.js';
import type { CachedStat, IndexEntry } from '../index/index-entry.js';

function compareTimes(a: Timestamp, b: Timestamp): number {
  return a.seconds - b.seconds || a.nanoseconds - b.nanoseconds;
}

/** Leaves out the ctime, which also moves when another hard link to the file is removed. */
export function sameStat(a: CachedStat, b: CachedStat): boolean {
  // The index keeps 32 bits of a size.
  return compareTimes(a.mtime, b.mtime) === 0 && a.size >>> 0 === b.size >>> 0 && a.ino === b.ino;
}

/**
 * Whether the file is surely as it was when `entry` was made. One that last changed in the same tick of the clock as
 * the index may have changed again in that tick, which git calls racy; and a size of 0 is git's mark of doubt.
 */
export function statProvesUnchanged({ stat: cached }: IndexEntry, stat: FileStat, indexWrittenAt: Timestamp): boolean {
  if (!cached || cached.size === 0 || compareTimes(cached.ctime, stat.ctime) !== 0) return false;
  return sameStat(cached, stat) && compareTimes(cached.mtime, indexWrittenAt) < 0;
}
