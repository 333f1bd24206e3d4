import { PlaitError } from '../../errors.js';
import { viewOf } from '../../text/lines/scan.js';
import type { Entry } from '../../tree/entry.js';
import { formatOf, type ObjectFormat } from '../../tree/object-format.js';
import { readId, writeId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathToBytes } from '../../tree/paths.js';
import type { FileStat } from '../fs/files.js';

/** What the index remembers of a file, so that an unchanged one need not be read. */
export type CachedStat = Omit<FileStat, 'kind' | 'permissions'>;

export interface IndexEntry extends Entry {
  readonly path: string;
  /** 0 when merged; 1, 2 and 3 for the base, ours and theirs. */
  readonly stage: number;
  /** Absent for an entry that stands for no file on disk. */
  readonly stat?: CachedStat;
  readonly assumeUnchanged?: boolean;
  readonly skipWorktree?: boolean;
  readonly intentToAdd?: boolean;
}

/** Where each field lies in an entry's record, as gitformat-index(5) lays it out. */
export const FIELD = {
  ctime: 0,
  mtime: 8,
  dev: 16,
  ino: 20,
  mode: 24,
  uid: 28,
  gid: 32,
  size: 36,
  id: 40,
} as const;

/** The flags follow the id, and the extended flags, if any, follow them. */
export function flagsOffset(format: ObjectFormat): number {
  return FIELD.id + format.idBytes;
}

export const FLAG = { assumeUnchanged: 0x8000, extended: 0x4000, stage: 0x3000, pathLength: 0xfff } as const;
export const EXTENDED_FLAG = { skipWorktree: 0x4000, intentToAdd: 0x2000 } as const;
const STAGE_SHIFT = 12;

export function damagedIndex(fault: string): PlaitError {
  const advice = "Move the index file aside and run 'git reset' to rebuild it; the work tree is not affected.";
  return new PlaitError('corrupt', `The index is damaged: ${fault}. ${advice}`);
}

export function idBytes(id: ObjectId): Uint8Array {
  const bytes = new Uint8Array(id.length / 2);
  writeId(id, bytes);
  return bytes;
}

/** How many bytes of a record come before its path. */
export function headerLength(format: ObjectFormat, flags: number): number {
  return flagsOffset(format) + (flags & FLAG.extended ? 4 : 2);
}

/** Records end in one to eight NULs, up to a multiple of eight. */
export function paddedLength(length: number): number {
  return (length + 8) & ~7;
}

function decodeStat(view: DataView, start: number): CachedStat {
  const field = (offset: number) => view.getUint32(start + offset);
  return {
    ctime: { seconds: field(FIELD.ctime), nanoseconds: field(FIELD.ctime + 4) },
    mtime: { seconds: field(FIELD.mtime), nanoseconds: field(FIELD.mtime + 4) },
    dev: field(FIELD.dev),
    ino: field(FIELD.ino),
    uid: field(FIELD.uid),
    gid: field(FIELD.gid),
    size: field(FIELD.size),
  };
}

function encodeStat(stat: CachedStat, view: DataView): void {
  for (const name of ['ctime', 'mtime'] as const) {
    view.setUint32(FIELD[name], stat[name].seconds);
    view.setUint32(FIELD[name] + 4, stat[name].nanoseconds);
  }
  for (const name of ['dev', 'ino', 'uid', 'gid', 'size'] as const) view.setUint32(FIELD[name], stat[name]);
}

interface Records {
  readonly format: ObjectFormat;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

/** Reads the record at `start`. */
export function decodeEntry({ format, bytes, view }: Records, start: number, path: string): IndexEntry {
  const flags = view.getUint16(start + flagsOffset(format));
  const extendedFlags = flags & FLAG.extended ? view.getUint16(start + flagsOffset(format) + 2) : 0;
  return {
    path,
    id: readId(format, bytes, start + FIELD.id),
    mode: view.getUint32(start + FIELD.mode),
    stage: (flags & FLAG.stage) >> STAGE_SHIFT,
    stat: decodeStat(view, start),
    assumeUnchanged: (flags & FLAG.assumeUnchanged) !== 0,
    skipWorktree: (extendedFlags & EXTENDED_FLAG.skipWorktree) !== 0,
    intentToAdd: (extendedFlags & EXTENDED_FLAG.intentToAdd) !== 0,
  };
}

export function encodeEntry(entry: IndexEntry): Uint8Array {
  const format = formatOf(entry.id);
  const path = pathToBytes(entry.path);
  const extendedFlags =
    (entry.skipWorktree ? EXTENDED_FLAG.skipWorktree : 0) | (entry.intentToAdd ? EXTENDED_FLAG.intentToAdd : 0);
  const flags =
    (entry.assumeUnchanged ? FLAG.assumeUnchanged : 0) |
    (extendedFlags ? FLAG.extended : 0) |
    (entry.stage << STAGE_SHIFT) |
    Math.min(path.length, FLAG.pathLength);
  const record = new Uint8Array(paddedLength(headerLength(format, flags) + path.length));
  const view = viewOf(record);
  if (entry.stat) encodeStat(entry.stat, view);
  view.setUint32(FIELD.mode, entry.mode);
  writeId(entry.id, record, FIELD.id);
  view.setUint16(flagsOffset(format), flags);
  if (extendedFlags) view.setUint16(flagsOffset(format) + 2, extendedFlags);
  record.set(path, headerLength(format, flags));
  return record;
}
