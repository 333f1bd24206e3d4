export interface Timestamp {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export interface FileStat {
  readonly kind: 'file' | 'directory' | 'symlink' | 'other';
  /** The permission bits, such as 0o644. */
  readonly permissions: number;
  readonly size: number;
  readonly mtime: Timestamp;
  readonly ctime: Timestamp;
  /** The low 32 bits, which are all that git's index keeps; 0 where the file system has none. */
  readonly dev: number;
  readonly ino: number;
  readonly uid: number;
  readonly gid: number;
}

type Numeric = number | bigint;
type NumericField = 'mode' | 'size' | 'dev' | 'ino' | 'uid' | 'gid' | 'mtimeMs' | 'ctimeMs';

/** What file systems answer to `stat`; the simpler ones leave much out. */
export interface RawStat extends Partial<Record<NumericField, Numeric>> {
  readonly mtimeNs?: bigint;
  readonly ctimeNs?: bigint;
  readonly mtime?: Date;
  readonly ctime?: Date;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

const NANOSECONDS = 1_000_000_000n;

function timestamp(nanoseconds: bigint | undefined, milliseconds: Numeric | Date = 0): Timestamp {
  if (typeof nanoseconds === 'bigint') {
    return { seconds: Number(nanoseconds / NANOSECONDS), nanoseconds: Number(nanoseconds % NANOSECONDS) };
  }
  const seconds = Math.floor(Number(milliseconds) / 1000);
  return { seconds, nanoseconds: Math.floor((Number(milliseconds) - seconds * 1000) * 1e6) };
}

function low32(value: Numeric = 0): number {
  return typeof value === 'bigint' ? Number(BigInt.asUintN(32, value)) : value >>> 0;
}

function kindOf(stat: RawStat): FileStat['kind'] {
  if (stat.isSymbolicLink()) return 'symlink';
  if (stat.isDirectory()) return 'directory';
  return stat.isFile() ? 'file' : 'other';
}

export function toFileStat(stat: RawStat): FileStat {
  return {
    kind: kindOf(stat),
    permissions: low32(stat.mode) & 0o7777,
    size: Number(stat.size ?? 0),
    mtime: timestamp(stat.mtimeNs, stat.mtimeMs ?? stat.mtime),
    ctime: timestamp(stat.ctimeNs, stat.ctimeMs ?? stat.ctime),
    dev: low32(stat.dev),
    ino: low32(stat.ino),
    uid: low32(stat.uid),
    gid: low32(stat.gid),
  };
}
