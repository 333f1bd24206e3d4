import type { ObjectFormat } from '../../tree/object-format.js';
import type { ObjectId } from '../../tree/object-store.js';
import { badSetting, type Config } from '../config/config.js';
import type { Signature } from '../config/identity.js';
import type { Files } from '../fs/files.js';

/** Git's default for both `core.filesRefLockTimeout` and `reftable.lockTimeout`. */
const DEFAULT_LOCK_TIMEOUT_MS = 100;

/** What a ref holds: an id or, if it is symbolic, the name of another ref. */
export type RefValue = { readonly id: ObjectId } | { readonly target: string };

export interface ReflogEntry {
  readonly from: ObjectId | undefined;
  readonly to: ObjectId;
  readonly message: string;
}

export interface NewReflogEntry extends ReflogEntry {
  readonly ref: string;
  readonly committer: Signature;
}

export interface StoreLock {
  /** Gives the first of the locked refs its value. No move goes unlogged, and if this rejects there was none. */
  commit(value: RefValue, entries: readonly NewReflogEntry[]): Promise<void>;
  /** Gives up whatever is still locked. Never rejects. */
  release(): Promise<void>;
}

export interface RefDirectories {
  readonly files: Files;
  readonly format: ObjectFormat;
  readonly gitdir: string;
  readonly commonDir: string;
}

/** The repository whose refs are stored. */
export interface RefSite extends RefDirectories {
  /** Where the refs of the work tree with this git directory are: there, unless `extensions.refStorage` has a path. */
  storageOf(gitdir: string): string;
}

/** One of git's ways to store refs and reflogs: files, or reftable. It answers as things are now, and follows no ref. */
export interface RefStore {
  read(name: string): Promise<RefValue | undefined>;
  /** The names of the refs under a directory such as `refs/replace`. */
  namesIn(directory: string): Promise<string[]>;
  /** The branch that the work tree with this git directory is on. */
  branchOfWorkTree(gitdir: string): Promise<string | undefined>;
  hasReflog(name: string): Promise<boolean>;
  /** The newest entry comes first. */
  reflog(name: string): Promise<ReflogEntry[]>;
  /** Changes whenever an entry is added to the ref's reflog. */
  reflogMark(name: string): Promise<string>;
  /** Locks the ref that is to move, and after it any others whose reflogs are to say so. */
  lock(names: readonly string[], config: Config): Promise<StoreLock>;
  /** A root ref such as ORIG_HEAD, as the text of its file. */
  readRootRef(name: string): Promise<string | undefined>;
  /** Undefined removes the ref. */
  writeRootRef(name: string, text: string | undefined, config: Config): Promise<void>;
}

/** How many milliseconds the setting `key` says to wait for a lock. */
export function lockTimeout(config: Config, key: string): number {
  const timeout = config.integer(key) ?? DEFAULT_LOCK_TIMEOUT_MS;
  if (timeout < -1) throw badSetting(key, String(timeout), 'a number of milliseconds, or -1 to wait without end');
  return timeout === -1 ? Number.POSITIVE_INFINITY : timeout;
}
