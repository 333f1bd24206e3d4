import type { ObjectId } from '../../tree/object-store.js';
import type { Signature } from '../config/identity.js';

export interface ResolvedRef {
  /** The ref at the end of any symbolic ones: for `HEAD`, its branch, or `HEAD` when detached. */
  readonly name: string;
  /** Undefined when there is no such ref, as on a branch with no commits yet. */
  readonly id: ObjectId | undefined;
}

export interface RefChange {
  readonly id: ObjectId;
  /** For the reflog. */
  readonly message: string;
  /** For the reflog; by default the configured committer, or a placeholder. */
  readonly committer?: Signature;
}

export interface RefLock {
  /** Moves the ref, logs the move for it and for HEAD, and gives up the lock. */
  commit(change: RefChange): Promise<void>;
  /** Gives up the lock if it is still held. Never rejects. */
  release(): Promise<void>;
}

/** Refs by full name, such as `HEAD`, `ORIG_HEAD` or `refs/heads/main`. Symbolic refs are followed. Nothing is cached. */
export interface Refs {
  resolve(name: string): Promise<ResolvedRef>;
  /** Rejects with `locked`, or with `changed-meanwhile` unless the ref holds `expected` (undefined: it does not exist). */
  lock(name: string, expected: ObjectId | undefined): Promise<RefLock>;
  /** Locks, compares and moves in one step. */
  update(name: string, change: RefChange & { readonly expected: ObjectId | undefined }): Promise<void>;
}
