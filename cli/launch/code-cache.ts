// Compiled code is kept inside the installed package, where only those who could change the program can change it.
// The cache only saves time, so no failure to read or write it is an error.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { sep } from 'node:path';

export interface CachedCode {
  /** The kinds of run that have added to the code. */
  readonly runs: readonly string[];
  readonly code: Buffer;
}

const WRITABLE_BY_OTHERS = 0o022;
/** V8 copies code that does not start at a multiple of this. */
const CODE_ALIGNMENT = 8;
/** The second copy of an entry is read and compared in pieces of this size. */
const PIECE_BYTES = 32 * 1024;
const USUAL_ROOM_BYTES = 2 ** 20;

/** Windows has no such bits. There the directory inherits who may write it from the package. */
function isPrivateTo(owner: number, directory: string): boolean {
  const stat = statSync(directory, { throwIfNoEntry: false });
  return !stat || process.platform === 'win32' || (stat.uid === owner && (stat.mode & WRITABLE_BY_OTHERS) === 0);
}

/**
 * An entry is a line of JSON and then the code, all written twice. V8 runs damaged code without checking it, and
 * comparing two copies takes far less time than loading Node's hash functions.
 */
export class CodeCache {
  /** Serves for each entry in turn, because memory that is touched for the first time costs more than reading does. */
  private room = Buffer.allocUnsafeSlow(USUAL_ROOM_BYTES);

  private constructor(
    private readonly directory: string,
    private readonly owner: number,
    private isWritable: boolean,
  ) {}

  /** Undefined if the cache is turned off, or if anyone but the owner of `program` could write to the directory. */
  static open(directory: string, program: string): CodeCache | undefined {
    if (process.env.NODE_DISABLE_COMPILE_CACHE || process.env.NODE_V8_COVERAGE) return undefined;
    try {
      const owner = statSync(program).uid;
      const isOwner = (process.geteuid?.() ?? owner) === owner;
      return isPrivateTo(owner, directory) ? new CodeCache(directory, owner, isOwner) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Undefined unless the entry is whole, and was written with this `stamp`. The next call overwrites the code. */
  read(name: string, stamp: string): CachedCode | undefined {
    try {
      const entry = this.readEntry(name);
      if (!entry) return undefined;
      const codeStart = entry.indexOf(0x0a) + 1;
      const header = JSON.parse(entry.toString('utf8', 0, codeStart));
      return header.stamp === stamp ? { runs: header.runs, code: entry.subarray(codeStart) } : undefined;
    } catch {
      return undefined;
    }
  }

  /** `make` is called only if the entry can be stored. */
  write(name: string, stamp: string, make: () => CachedCode): void {
    if (!this.isWritable) return;
    const temporary = `${this.pathOf(name)}.${process.pid}`;
    try {
      mkdirSync(this.directory, { recursive: true, mode: 0o755 });
      if (!isPrivateTo(this.owner, this.directory)) return;
      writeFileSync(temporary, '', { flag: 'wx', mode: 0o644 });
      try {
        const { runs, code } = make();
        const line = Buffer.from(JSON.stringify({ stamp, runs }));
        const padding = ' '.repeat(CODE_ALIGNMENT - 1 - (line.length % CODE_ALIGNMENT));
        const header = Buffer.from(`${line}${padding}\n`);
        writeFileSync(temporary, Buffer.concat([header, code, header, code]));
        renameSync(temporary, this.pathOf(name));
      } finally {
        rmSync(temporary, { force: true });
      }
    } catch {
      this.isWritable = false;
    }
  }

  /** The first half of the file, if the second is the same. */
  private readEntry(name: string): Buffer | undefined {
    const file = openSync(this.pathOf(name), 'r');
    try {
      const length = fstatSync(file).size / 2;
      if (!Number.isInteger(length)) return undefined;
      if (this.room.length < PIECE_BYTES + length) this.room = Buffer.allocUnsafeSlow(PIECE_BYTES + length);
      const entry = this.room.subarray(PIECE_BYTES, PIECE_BYTES + length);
      if (readSync(file, entry, 0, length, 0) !== length) return undefined;
      for (let at = 0; at < length; at += PIECE_BYTES) {
        const count = readSync(file, this.room, 0, PIECE_BYTES, length + at);
        if (entry.compare(this.room, 0, count, at, Math.min(at + PIECE_BYTES, length)) !== 0) return undefined;
      }
      return entry;
    } finally {
      closeSync(file);
    }
  }

  private pathOf(name: string): string {
    return `${this.directory}${sep}${name}-${process.version}-${process.arch}`;
  }
}
