import type { CommitGraph } from './ancestry/commit-graph.js';
import type { ObjectFormat } from './object-format.js';

/** Lower-case hexadecimal digits: 40 for SHA-1, and 64 for SHA-256. */
export type ObjectId = string;

export type ObjectType = 'blob' | 'tree' | 'commit' | 'tag';

export interface GitObject {
  readonly type: ObjectType;
  /** May be shared with a cache, so it is never written to. */
  readonly content: Uint8Array;
}

/** All that merging trees and walking history need of a repository. */
export interface ObjectStore {
  readonly format: ObjectFormat;
  /** Rejects with `missing-object` or `corrupt`. The empty tree is always present. */
  read(id: ObjectId): Promise<GitObject>;
  /** As `read`, for a loop over many objects. Undefined if it would have to wait, or `read` would reject. */
  readAtOnce?(id: ObjectId): GitObject | undefined;
  /** In a partial clone, fetches in one batch those that are missing, where `read` would fetch them one by one. */
  prefetch(ids: Iterable<ObjectId | undefined>): Promise<void>;
  write(object: GitObject): Promise<ObjectId>;
  /** The commits at which a shallow clone's history is cut off: their parents are not to be read. */
  shallowCommits(): Promise<ReadonlySet<ObjectId>>;
  /** Loads the commit-graph, if there is a sound one that agrees with `read`. */
  commitGraph?(): Promise<CommitGraph | undefined>;
}
