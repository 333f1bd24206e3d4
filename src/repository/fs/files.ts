import { PlaitError } from '../../errors.js';
import { pathFromBytes } from '../../tree/paths.js';
import { fileSystemError, ignoreFailure, isMissing, systemCode } from './failures.js';
import { type Component, flush } from './fsync.js';
import { joinPath, parentDirectory } from './locations.js';
import { plainBytes, ReadableFiles } from './readable-files.js';
import { retrying, whileInUse } from './retry.js';

export type { FileStat, Timestamp } from './stat.js';

export const TEMPORARY_PREFIX = '.plait-tmp-';

const DIRECTORY_STAYS = ['ENOTEMPTY', 'EEXIST', 'EBUSY', 'EACCES', 'EPERM'];

/** Text is encoded as paths are. */
type FileContent = Uint8Array | string;

export interface WriteOptions {
  /** The permission bits before the umask: 0o666 by default, 0o777 for an executable. */
  readonly mode?: number;
  /** The exact permission bits, whatever the umask, where the file system has `chmod`. */
  readonly permissions?: number;
  /** How the name of the temporary file starts. */
  readonly temporaryPrefix?: string;
  /** What the file is to `core.fsync`, which decides whether it is flushed to the disk. */
  readonly component?: Component;
}

export interface Lock {
  /** Replaces the locked file, which also gives up the lock. */
  commit(content: FileContent, component?: Component): Promise<void>;
  /** Gives up the lock if it is still held. Never rejects, so that it suits a `finally`. */
  release(): Promise<void>;
}

/** What `core.sharedRepository` asks of everything that is made in git's directory. */
export interface Sharing {
  readonly directory: string;
  permissionsFor(made: { readonly kind: string; readonly permissions: number }): number;
}

/** The creations under way, by path. They take turns, because some file systems cannot create exclusively. */
const creations = new Map<string, Promise<unknown>>();

function temporaryBeside(path: string, prefix = TEMPORARY_PREFIX): string {
  return joinPath(parentDirectory(path), prefix + Math.random().toString(36).slice(2));
}

async function writing(path: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw fileSystemError('write', path, error);
  }
}

function lockedError(lockPath: string): PlaitError {
  const advice = 'If no other git or Plait command is running, one was stopped midway: remove that file and try again.';
  return new PlaitError('locked', `The lock '${lockPath}' is held. ${advice}`, { paths: [lockPath] });
}

/** The caller's file system, for writing too. Whatever makes a file also makes its missing directories. */
export class Files extends ReadableFiles {
  sharing: Sharing | undefined;
  /** What `core.fsync` asks to be flushed. */
  flushed: ReadonlySet<Component> = new Set();

  get canLink(): boolean {
    return this.calls.has('symlink');
  }

  /** Writes a temporary file beside `path` and renames it, so that nobody sees it half written. */
  async write(path: string, content: FileContent, options: WriteOptions = {}): Promise<void> {
    await this.replace(path, options, (temporary) => this.put(temporary, content, options));
  }

  /**
   * Makes the names in a directory survive a loss of power. Windows and some network drives cannot, which is
   * no error.
   */
  async flushDirectory(path: string): Promise<void> {
    if (this.isDisk) await flush(this.calls, this.native(path)).catch(ignoreFailure);
  }

  /** As `write`, for a symbolic link. */
  async writeLink(path: string, target: Uint8Array): Promise<void> {
    const nativeTarget = this.native(pathFromBytes(target));
    const link = (at: string) =>
      this.makingDirectories(at, () => this.calls.call('symlink', nativeTarget, this.native(at)));
    if (this.isDisk) return this.replace(path, {}, link);
    // Asked to rename a link, memfs moves the file that it leads to.
    await this.remove(path);
    await writing(path, () => link(path));
  }

  /** Makes a new file; false, and nothing written, if the name is taken. */
  async create(path: string, content: FileContent, options: WriteOptions = {}): Promise<boolean> {
    const earlier = creations.get(path)?.catch(ignoreFailure) ?? Promise.resolve();
    const creation = earlier.then(() => this.createAlone(path, content, options));
    creations.set(path, creation);
    try {
      return await creation;
    } finally {
      if (creations.get(path) === creation) creations.delete(path);
    }
  }

  /** Adds to the end of a file, which need not exist. */
  async append(path: string, text: string): Promise<void> {
    if (!this.calls.has('appendFile')) return this.write(path, ((await this.readText(path)) ?? '') + text);
    await writing(path, async () => {
      await this.makingDirectories(path, () => this.calls.call('appendFile', this.native(path), plainBytes(text)));
      await this.share(path);
    });
  }

  /** Removes a file or link, if it is there. */
  async remove(path: string): Promise<void> {
    try {
      await this.refuseDirectory(path);
      await retrying(() => this.calls.call('unlink', this.native(path)), whileInUse(path));
    } catch (error) {
      if (!isMissing(error)) throw fileSystemError('remove', path, error);
    }
  }

  /** Removes a directory if it is empty and may be removed, and says whether it did. */
  async removeEmptyDirectory(path: string): Promise<boolean> {
    try {
      await this.calls.call('rmdir', this.native(path));
      return true;
    } catch (error) {
      if (isMissing(error) || DIRECTORY_STAYS.includes(systemCode(error) ?? '')) return false;
      throw fileSystemError('remove', path, error);
    }
  }

  /** Makes a directory and its missing parents. */
  async makeDirectories(path: string): Promise<void> {
    const missing: string[] = [];
    for (let directory = path; directory !== parentDirectory(directory); directory = parentDirectory(directory)) {
      if ((await this.stat(directory))?.kind === 'directory') break;
      missing.push(directory);
    }
    for (const directory of missing.reverse()) {
      try {
        await this.calls.call('mkdir', this.native(directory));
        await this.share(directory);
      } catch (error) {
        const isMadeMeanwhile = systemCode(error) === 'EEXIST' && (await this.stat(directory))?.kind === 'directory';
        if (!isMadeMeanwhile) throw fileSystemError('make the directory', directory, error);
      }
    }
  }

  /** Sets a file's time to now, where the file system can. False if the file is missing or may not be touched. */
  async touch(path: string): Promise<boolean> {
    if (!this.calls.has('utimes')) return (await this.stat(path)) !== undefined;
    try {
      const now = new Date();
      await this.calls.call('utimes', this.native(path), now, now);
      return true;
    } catch {
      return false;
    }
  }

  /** Takes git's lock, `path.lock`. Rejects with `locked` if it exists, and still does after `timeout` ms. */
  async lock(path: string, timeout = 0): Promise<Lock> {
    const lockPath = `${path}.lock`;
    const take = async (): Promise<void> => {
      if (!(await this.create(lockPath, ''))) throw lockedError(lockPath);
    };
    await retrying(take, { timeout, mayPass: (error) => error instanceof PlaitError && error.code === 'locked' });
    let isHeld = true;
    return {
      commit: async (content, component) => {
        if (!isHeld) throw fileSystemError('write', path, 'its lock was given up');
        await writing(path, () => this.put(lockPath, content, { component }));
        await this.rename(lockPath, path);
        isHeld = false;
      },
      release: async () => {
        if (!isHeld) return;
        isHeld = false;
        await this.remove(lockPath).catch(ignoreFailure);
      },
    };
  }

  private async createAlone(path: string, content: FileContent, options: WriteOptions): Promise<boolean> {
    if (await this.lstat(path)) return false;
    try {
      await this.put(path, content, { ...options, flag: 'wx' });
      return true;
    } catch (error) {
      if (!(error instanceof PlaitError) && systemCode(error) === 'EEXIST') return false;
      await this.remove(path).catch(ignoreFailure);
      throw fileSystemError('write', path, error);
    }
  }

  /** Has `make` build the new file under a temporary name; in place, on a file system that cannot rename. */
  private async replace(path: string, options: WriteOptions, make: (path: string) => Promise<void>): Promise<void> {
    if (!this.calls.has('rename')) {
      if ((await this.lstat(path))?.kind === 'symlink') await this.remove(path);
      return writing(path, () => make(path));
    }
    const temporary = temporaryBeside(path, options.temporaryPrefix);
    try {
      await this.refuseDirectory(path);
      await make(temporary);
      await this.move(temporary, path);
    } catch (error) {
      await this.remove(temporary).catch(ignoreFailure);
      throw fileSystemError('write', path, error);
    }
  }

  private move(from: string, to: string): Promise<void> {
    return retrying(() => this.calls.call('rename', this.native(from), this.native(to)), whileInUse(to));
  }

  private async rename(from: string, to: string): Promise<void> {
    await writing(to, async () => {
      if (this.calls.has('rename')) return this.move(from, to);
      await this.put(to, await this.calls.call<Uint8Array>('readFile', this.native(from), {}));
      await this.remove(from);
    });
  }

  /**
   * A disk refuses by itself, but LightningFS would unlink a directory or rename over it, and lose all that
   * is in it.
   */
  private async refuseDirectory(path: string): Promise<void> {
    if (!this.isDisk && (await this.lstat(path))?.kind === 'directory') throw new Error('it is a directory');
  }

  private async put(path: string, content: FileContent, options: WriteOptions & { flag?: 'wx' } = {}): Promise<void> {
    const { permissions, component, flag = 'w' } = options;
    const isFlushed =
      this.isDisk && component !== undefined && (component === 'journal' || this.flushed.has(component));
    // memfs refuses to fill a new file that is read-only.
    const mode = (options.mode ?? permissions ?? 0o666) | (this.isDisk ? 0 : 0o200);
    const bytes = plainBytes(content);
    await this.makingDirectories(path, () => this.calls.call('writeFile', this.native(path), bytes, { mode, flag }));
    if (isFlushed) await flush(this.calls, this.native(path));
    if (permissions !== undefined) await this.setPermissions(path, permissions);
    else if (this.sharing) await this.share(path);
  }

  private async makingDirectories(path: string, make: () => unknown): Promise<void> {
    try {
      await make();
    } catch (error) {
      if (systemCode(error) !== 'ENOENT') throw error;
      await this.makeDirectories(parentDirectory(path));
      await make();
    }
  }

  private async share(path: string): Promise<void> {
    if (!this.sharing || !path.startsWith(`${this.sharing.directory}/`)) return;
    const made = await this.stat(path);
    const permissions = made && this.sharing.permissionsFor(made);
    if (permissions && permissions !== made?.permissions) await this.setPermissions(path, permissions);
  }

  private async setPermissions(path: string, permissions: number): Promise<void> {
    if (this.calls.has('chmod')) await this.calls.call('chmod', this.native(path), permissions);
  }
}
