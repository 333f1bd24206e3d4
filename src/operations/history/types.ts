import type { Range } from '../../align/range.js';
import type { Side } from '../../diff3/versions.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Stages } from '../../tree/types.js';

/** Some lines of a text that is, or is close to, one version of the file. */
export interface LinesOfText {
  readonly text: Uint8Array;
  /** In bytes. An empty range is the place where lines were deleted. */
  readonly range: Range;
}

/** One side of a conflict. Without `lines`, the conflict is about the whole file. */
export interface ConflictSide {
  readonly side: Side;
  readonly path: string;
  readonly stages: Stages;
  readonly lines?: LinesOfText;
  readonly baseLines?: LinesOfText;
}

/** The commit that made a side differ from the base. */
export interface SideCommit {
  /** The side has the commit, reverts it, or lacks it, as an old branch lacks the commits before the one picked for it. */
  readonly relation: 'has' | 'reverts' | 'lacks';
  readonly id: ObjectId;
  readonly shortId: string;
  readonly subject: string;
  readonly message: string;
  readonly author: { readonly name: string; readonly email: string };
  /** The author's, in the author's time zone, as in `2024-03-01 14:05 +0100`. Empty if it cannot be read. */
  readonly date: string;
  /** The file in the commit and in its first parent. Undefined where it does not exist. */
  readonly after: FileInCommit | undefined;
  readonly before: FileInCommit | undefined;
}

export interface FileInCommit {
  readonly path: string;
  readonly content: Uint8Array;
}
