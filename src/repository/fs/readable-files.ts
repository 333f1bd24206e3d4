import { pathFromBytes, pathToBytes } from '../../tree/paths.js';
import type { Calls } from './calls.js';
import { fileSystemError, isMissing, systemCode } from './failures.js';
import { withSlashes } from './locations.js';
import { precompose } from './precompose.js';
import { memoryReader, positionalReader, type Reader } from './reader.js';
import { type FileStat, type RawStat, toFileStat } from './stat.js';

/** A file up to this size is read whole, which spares a descriptor for each of a repository's many small packs. */
const SMALL_FILE = 256 * 1024;

/** A plain view, since a Node `Buffer` slices differently. */
export function plainBytes(data: Uint8Array | ArrayBuffer | string): Uint8Array {
  if (typeof data === 'string') return pathToBytes(data);
  return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.length) : new Uint8Array(data);
}

function plainName(name: string | Uint8Array): string {
  return typeof name === 'string' ? name : pathFromBytes(name);
}

/**
 * The caller's file system, whichever kind it is. Paths are absolute, and may stand for bytes that are not UTF-8.
 * Every failure is a `file-system` PlaitError. "Missing" includes having a parent that is a file.
 */
export class ReadableFiles {
  /** `core.precomposeUnicode`: whether to undo the decomposition of names by macOS. */
  precomposes = false;
  /** Whether the functions take all of Node's arguments; simpler ones would mistake options for their callback. */
  private readonly isNodeLike: boolean;

  constructor(
    protected readonly calls: Calls,
    /** A real disk names files with bytes; other file systems keep the strings they are given. */
    protected readonly isDisk: boolean,
  ) {
    this.isNodeLike = calls.has('open') && calls.has('realpath');
  }

  /** Whether the readers that `open` gives answer without waiting. */
  get readsAtOnce(): boolean {
    return this.calls.isSynchronous === true;
  }

  /** Undefined when missing, or a directory. */
  async read(path: string): Promise<Uint8Array | undefined> {
    try {
      const data = await this.calls.call<Uint8Array | undefined>('readFile', this.native(path), {});
      return data ? plainBytes(data) : undefined;
    } catch (error) {
      if (isMissing(error) || systemCode(error) === 'EISDIR') return undefined;
      throw fileSystemError('read', path, error);
    }
  }

  /** As `read`, decoded without loss, as paths are. */
  async readText(path: string): Promise<string | undefined> {
    const bytes = await this.read(path);
    return bytes && pathFromBytes(bytes);
  }

  /** Undefined when missing. Where the file system has no positional read, the file is held in memory. */
  async open(path: string): Promise<Reader | undefined> {
    const size = (await this.stat(path))?.size;
    if (size === undefined) return undefined;
    if (size <= SMALL_FILE || !this.calls.has('open')) {
      const bytes = await this.read(path);
      return bytes && memoryReader(bytes);
    }
    const opened = await this.ask<unknown>('open', path, 'r');
    return opened === undefined ? undefined : positionalReader(this.calls, opened, { path, size });
  }

  /** Undefined when missing. */
  stat(path: string): Promise<FileStat | undefined> {
    return this.examine('stat', path);
  }

  /** As `stat`, but of a symbolic link itself. */
  lstat(path: string): Promise<FileStat | undefined> {
    return this.examine('lstat', path);
  }

  /** The names in a directory; none when it is missing. */
  async list(path: string): Promise<string[]> {
    const options = this.isDisk && this.isNodeLike ? [{ encoding: 'buffer' }] : [];
    const names = await this.ask<(string | Uint8Array)[]>('readdir', path, ...options);
    const listed = names?.map(plainName) ?? [];
    return this.precomposes ? Promise.all(listed.map((name) => this.precomposedName(path, name))) : listed;
  }

  async readLink(path: string): Promise<Uint8Array> {
    try {
      const options = { encoding: this.isDisk ? 'buffer' : 'utf8' };
      return plainBytes(await this.calls.call<Uint8Array | string>('readlink', this.native(path), options));
    } catch (error) {
      throw fileSystemError('read the link', path, error);
    }
  }

  /** The path with symbolic links resolved, where it exists and the file system can say. */
  async realPath(path: string): Promise<string> {
    if (!this.calls.has('realpath') || !path.isWellFormed()) return path;
    return withSlashes(plainName((await this.ask<string | Uint8Array>('realpath', path)) ?? path));
  }

  protected native(path: string): string | Uint8Array {
    return this.isDisk && !path.isWellFormed() ? pathToBytes(path) : path;
  }

  /** Only where both spellings name one file: a repository that is copied from a Mac keeps the setting. */
  private async precomposedName(directory: string, name: string): Promise<string> {
    const composed = precompose(name);
    if (composed === name) return name;
    const [listed, other] = [await this.lstat(`${directory}/${name}`), await this.lstat(`${directory}/${composed}`)];
    return other && other.ino === listed?.ino ? composed : name;
  }

  private async examine(name: 'stat' | 'lstat', path: string): Promise<FileStat | undefined> {
    const options = this.isNodeLike ? [{ bigint: true, throwIfNoEntry: false }] : [];
    const stat = await this.ask<RawStat | undefined>(name, path, ...options);
    return stat && toFileStat(stat);
  }

  private async ask<Answer>(name: string, path: string, ...options: unknown[]): Promise<Answer | undefined> {
    try {
      return await this.calls.call<Answer>(name, this.native(path), ...options);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw fileSystemError('read', path, error);
    }
  }
}
