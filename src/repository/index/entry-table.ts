import { concatBytes } from '../../text/bytes.js';
import { viewOf } from '../../text/lines/scan.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import { comparePaths, directoriesAround, pathFromBytes, pathToBytes } from '../../tree/paths.js';
import {
  damagedIndex,
  decodeEntry,
  encodeEntry,
  FIELD,
  FLAG,
  flagsOffset,
  headerLength,
  type IndexEntry,
  paddedLength,
} from './index-entry.js';

/**
 * Fills in where each record starts, and returns the flags that any has. It visits every row before V8 has
 * optimised it, when each call is dear, so it calls little.
 */
function findRecords(source: Uint8Array, flagsAt: number, starts: Uint32Array): number {
  const { length } = source;
  const { extended, pathLength: lengthMask } = FLAG;
  let flagsInUse = 0;
  for (let row = 1, start = 0, rows = starts.length; row < rows; row++) {
    if (start + flagsAt + 2 > length) throw damagedIndex('it is cut off');
    const flags = (source[start + flagsAt] << 8) | source[start + flagsAt + 1];
    let pathEnd = start + flagsAt + (flags & extended ? 4 : 2) + (flags & lengthMask);
    if ((flags & lengthMask) === lengthMask) pathEnd = source.indexOf(0, pathEnd);
    start += paddedLength(pathEnd - start);
    if (source[pathEnd] !== 0 || start > length) throw damagedIndex('a path does not end');
    starts[row] = start;
    flagsInUse |= flags;
  }
  return flagsInUse;
}

/**
 * The entries of an index, left as the records of versions 2 and 3. A merge touches few of them, so an entry becomes
 * an object only when asked for, and the rest are copied in spans.
 */
export class EntryTable {
  /** Exactly the records. */
  readonly bytes: Uint8Array;
  /** Where each row's record starts, and last where the records end. */
  readonly starts: Uint32Array;
  readonly view: DataView;
  private readonly flagsOffset: number;
  /** The flags that any record has. Most indexes have no stages and no extended flags, and need no search for them. */
  private readonly flagsInUse: number;

  /** Takes `count` records from the start of `source`. */
  constructor(
    readonly format: ObjectFormat,
    source: Uint8Array,
    readonly count: number,
  ) {
    this.flagsOffset = flagsOffset(format);
    if (count * headerLength(format, 0) > source.length) throw damagedIndex('it is cut off');
    this.view = viewOf(source);
    this.starts = new Uint32Array(count + 1);
    this.flagsInUse = findRecords(source, this.flagsOffset, this.starts);
    this.bytes = source.subarray(0, this.starts[count]);
  }

  flags(row: number): number {
    return this.view.getUint16(this.starts[row] + this.flagsOffset);
  }

  /** Whether any entry has one of these bits of `FLAG`. */
  uses(flags: number): boolean {
    return (this.flagsInUse & flags) !== 0;
  }

  extendedFlags(row: number): number {
    return this.flags(row) & FLAG.extended ? this.view.getUint16(this.starts[row] + this.flagsOffset + 2) : 0;
  }

  field(row: number, offset: number): number {
    return this.view.getUint32(this.starts[row] + offset);
  }

  pathStart(row: number): number {
    return this.starts[row] + headerLength(this.format, this.flags(row));
  }

  pathEnd(row: number): number {
    const length = this.flags(row) & FLAG.pathLength;
    const end = this.pathStart(row) + length;
    return length < FLAG.pathLength ? end : this.bytes.indexOf(0, end);
  }

  pathBytes(row: number): Uint8Array {
    return this.bytes.subarray(this.pathStart(row), this.pathEnd(row));
  }

  record(row: number): Uint8Array {
    return this.bytes.subarray(this.starts[row], this.starts[row + 1]);
  }

  entry(row: number, path = pathFromBytes(this.pathBytes(row))): IndexEntry {
    return decodeEntry(this, this.starts[row], path);
  }

  filter(test: (row: number) => boolean): IndexEntry[] {
    const entries: IndexEntry[] = [];
    for (let row = 0; row < this.count; row++) if (test(row)) entries.push(this.entry(row));
    return entries;
  }

  /** The entries of the paths that have conflicts. */
  unmerged(): IndexEntry[] {
    return this.uses(FLAG.stage) ? this.filter((row) => (this.flags(row) & FLAG.stage) !== 0) : [];
  }

  /** The entries whose files last changed in or after this second. */
  changedSince(seconds: number): IndexEntry[] {
    const { view, starts, count } = this;
    const entries: IndexEntry[] = [];
    for (let row = 0; row < count; row++)
      if (view.getUint32(starts[row] + FIELD.mtime) >= seconds) entries.push(this.entry(row));
    return entries;
  }

  /** The first row whose path is not before `path`. */
  seek(path: Uint8Array): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compare(middle, path, 0) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The rows of one path, as a half-open range: one, up to three stages, or none. */
  rowsOf(path: string): [start: number, end: number] {
    const key = pathToBytes(path);
    const start = this.seek(key);
    let end = start;
    while (end < this.count && this.compare(end, key, 0) === 0) end++;
    return [start, end];
  }

  /** The rows in and below a directory, whose path is given with its final slash. */
  rowsBelow(prefix: string): [start: number, end: number] {
    // In byte order, `0` follows the slash.
    return [this.seek(pathToBytes(prefix)), this.seek(pathToBytes(`${prefix.slice(0, -1)}0`))];
  }

  /** One entry, the stages of an unmerged path, or none. */
  entriesOf(path: string): IndexEntry[] {
    const [start, end] = this.rowsOf(path);
    return Array.from({ length: end - start }, (_, index) => this.entry(start + index, path));
  }

  /** The entry of a sparse index that stands for a directory with `path` in it. */
  directoryAround(path: string): IndexEntry | undefined {
    return [...directoriesAround(path)].flatMap((directory) => this.entriesOf(`${directory}/`))[0];
  }

  /** A table in which each of these paths has these entries, given in order of stage, in place of its own. */
  replace(replacements: ReadonlyMap<string, readonly IndexEntry[]>): EntryTable {
    const pieces: Uint8Array[] = [];
    let count = this.count;
    let copied = 0;
    for (const [path, entries] of [...replacements].sort(([a], [b]) => comparePaths(a, b))) {
      const [start, end] = this.rowsOf(path);
      pieces.push(this.bytes.subarray(this.starts[copied], this.starts[start]), ...entries.map(encodeEntry));
      count += entries.length - (end - start);
      copied = end;
    }
    pieces.push(this.bytes.subarray(this.starts[copied]));
    return new EntryTable(this.format, concatBytes(pieces), count);
  }

  /** Orders a row's path against the one at `offset` in `other`, which ends with a NUL or with `other`. */
  compare(row: number, other: Uint8Array, offset: number): number {
    for (let at = this.pathStart(row); ; at++, offset++) {
      const difference = this.bytes[at] - (offset < other.length ? other[offset] : 0);
      if (difference !== 0 || this.bytes[at] === 0) return difference;
    }
  }
}
