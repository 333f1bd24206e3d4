import type { ObjectId } from '../tree/object-store.js';

export interface Revision {
  /** The commit, or for `tree` the tree. */
  readonly id: ObjectId;
  /** What the text names before tags are peeled: differs from `id` for an annotated tag. */
  readonly namedId: ObjectId;
  /** The full name, when the text names a ref and no more: `refs/heads/topic` for `topic`, `-` or `@{upstream}`. */
  readonly ref: string | undefined;
}

export interface FetchedHead {
  readonly id: ObjectId;
  /** As git wrote it: `branch 'main' of https://example.com/project`. */
  readonly description: string;
}

/** Git's names for commits. Rejects with `unknown-revision` or `ambiguous-revision`. */
export interface Revisions {
  commit(text: string): Promise<Revision>;
  /** Also takes the id of a tree. */
  tree(text: string): Promise<Revision>;
  /** The entries of FETCH_HEAD that are marked for merging. */
  fetchedHeads(): Promise<FetchedHead[]>;
  /** The shortest start of `id` that names no other object, and no shorter than `core.abbrev` asks. */
  abbreviate(id: ObjectId): Promise<string>;
}
