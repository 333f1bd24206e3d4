import type { ObjectId } from '../../tree/object-store.js';

/** What became of the uncommitted changes that were put aside for an operation. */
export interface AutostashResult {
  /** The stash commit. */
  readonly id: ObjectId;
  /**
   * - `pending`: they come back when the operation is finished or aborted.
   * - `applied`: they are back in the work tree.
   * - `conflicts`: they are back with conflicts, and are also kept as `stash@{0}`.
   * - `stored`: they are only in `stash@{0}`.
   */
  readonly outcome: 'pending' | 'applied' | 'conflicts' | 'stored';
  /** Says so to the user, with what to do. */
  readonly message: string;
}
