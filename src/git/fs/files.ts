export interface Timestamp {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export interface FileStat {
  readonly kind: 'file' | 'folder' | 'symlink' | 'other';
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

export interface WriteOptions {
  /** The permission bits before the umask: 0o666 by default, 0o777 for an executable. */
  readonly mode?: number;
  /** The exact permission bits, whatever the umask, where the file system has `chmod`. */
  readonly permissions?: number;
}

/**
 * The caller's file system, whichever kind it is. Paths are absolute, and may stand for bytes that are not UTF-8.
 * Every failure is a `file-system` PlaitError. "Missing" includes a parent that is a file.
 */
export interface Files {
  /** Undefined when missing, or a folder. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** As `read`, decoded without loss, as paths are. */
  readText(path: string): Promise<string | undefined>;
  /** Undefined when missing. */
  stat(path: string): Promise<FileStat | undefined>;
  /** As `stat`, but of a symbolic link itself. */
  lstat(path: string): Promise<FileStat | undefined>;
  /** The names in a folder; none when it is missing. */
  list(path: string): Promise<string[]>;
  readLink(path: string): Promise<Uint8Array>;
  /** The path with symbolic links resolved, where the file system can say. */
  realPath(path: string): Promise<string>;
  /** Writes a temporary file beside `path` and renames it, making missing folders. Text is encoded as paths are. */
  write(path: string, content: Uint8Array | string, options?: WriteOptions): Promise<void>;
  /** Makes a new file and its missing folders; false, and nothing written, if the name is taken. */
  create(path: string, content: Uint8Array | string, options?: WriteOptions): Promise<boolean>;
  /** Adds to the end of a file, making it and its folders if need be. */
  append(path: string, content: string): Promise<void>;
  /** Makes a symbolic link under a temporary name and renames it, making missing folders. */
  writeLink(path: string, target: Uint8Array): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  /** Removes a file or link, if it is there. */
  remove(path: string): Promise<void>;
  /** Removes a folder if it is empty, and says whether it did. */
  removeEmptyFolder(path: string): Promise<boolean>;
  /** Makes a folder and its missing parents. */
  makeFolders(path: string): Promise<void>;
  /** Takes git's lock, `path.lock`. Rejects with `locked` if it exists. */
  lock(path: string): Promise<Lock>;
}

export interface Lock {
  /** Replaces the locked file, which also gives up the lock. */
  commit(content: Uint8Array | string): Promise<void>;
  /** Gives up the lock if it is still held. Never rejects, so that it suits a `finally`. */
  release(): Promise<void>;
}
