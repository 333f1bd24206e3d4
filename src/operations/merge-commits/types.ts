import type { Range } from '../../align/range.js';
import type { Version } from '../../diff3/versions.js';
import type { Signature } from '../../repository/config/identity.js';
import type { MergeOptions } from '../../resolve/merge.js';
import type { Content, MergeResult, Warning } from '../../text/types.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { ProgressOptions } from '../../tree/pacer.js';
import type { MergeMessage, RenameOptions, TreeConflict } from '../../tree/types.js';
import type { SignOptions } from '../commit/create-commit.js';

/** A conflict as `onConflict` sees it. */
export interface OpenConflict extends TreeConflict {
  /** The merge of the file's lines, for `suggest` and `resolve`; undefined unless that is what conflicts. */
  readonly merge: MergeResult<Uint8Array> | undefined;
  /** A stage's bytes, or those in the merged tree. Undefined where there is no file or link. */
  read(version: Version | 'merged'): Promise<Uint8Array | undefined>;
}

/**
 * How to settle a conflict.
 * - `base`, `ours` or `theirs` takes that stage, and deletes the path if there is none. The side in `movedFrom` also gets
 *   its path back, in place of what took it.
 * - `merged` accepts what the merged tree holds, markers and all. `delete` deletes the path.
 * - `{ content }` writes a file. A result of `resolve` will do; if it is not `clean`, the conflict stays open.
 *
 * A `directory-rename` conflict has no file of its own: a version or `merged` leaves the files where they are.
 */
export type Settlement =
  Version | 'merged' | 'delete' | { readonly content: Content; readonly mode?: number; readonly clean?: boolean };

/** The options of every merge in a repository. Git's settings and attributes fill in what is not given. */
export interface TreeMergeOptions extends Omit<MergeOptions, 'path'>, RenameOptions, ProgressOptions {
  /** Merges commits with no common ancestor as if it were empty, where the default is to refuse. */
  readonly allowUnrelatedHistories?: boolean;
  /** Passes the three versions of a file through its attributes' conversions first. By default `merge.renormalize`. */
  readonly renormalize?: boolean;
  /**
   * Merges a project that one side keeps in a directory and the other has at its top, as `-X subtree` does: that
   * directory's path, or true to find it.
   */
  readonly subtree?: boolean | string;
  /** Called for one conflict at a time, in the order of paths. Returning undefined leaves the conflict open. */
  readonly onConflict?: (conflict: OpenConflict) => Settlement | undefined | Promise<Settlement | undefined>;
}

/** The commit to make of a clean merge. It is signed only on request, whatever `commit.gpgSign` says. */
export interface CommitOptions extends SignOptions {
  readonly message: string;
  /** A branch to move to the commit. It must still be at the first parent, and not be checked out. */
  readonly branch?: string;
  /** Revisions. By default `ours` and `theirs`; a cherry-pick or a revert has `ours` alone. */
  readonly parents?: readonly string[];
  /** What is not given comes from the environment and the settings, as for git. */
  readonly author?: Partial<Signature>;
  readonly committer?: Partial<Signature>;
}

/** What `mergeCommits` merges, and how. */
export interface MergeCommitsOptions extends TreeMergeOptions {
  /** A revision. Unless `labels` says otherwise, it also names the side in markers and messages. */
  readonly ours: string;
  readonly theirs: string;
  /** The version that both sides are compared with, in place of their merge bases. All three may then be trees. */
  readonly base?: string;
  /** Commits the result if it is clean. Runs no hooks. */
  readonly commit?: CommitOptions;
}

/** Something about a merge that deserves a look although it is no conflict. */
export interface PathWarning {
  /** Empty for `rename-limit` and `parser-missing`, which are about the whole merge. */
  readonly path: string;
  readonly kind: Warning['kind'] | 'rename-limit' | 'parser-missing';
  /** What is defined twice, or missing. */
  readonly name?: string;
  /** For a name that is missing from another file, that file. */
  readonly definedIn?: string;
  readonly message: string;
  /** The lines of the merged file that it is about. */
  readonly lines?: Range;
}

/** A conflict within a file that `auto` settled. */
export interface PathResolution {
  readonly path: string;
  readonly rule: string;
  readonly reason: string;
  /** The lines of our version that were in conflict. */
  readonly lines: Range;
}

/** The outcome of merging two commits. */
export interface MergeCommitsResult {
  /** True when `conflicts` and `folderConflicts` are both empty. */
  readonly clean: boolean;
  /** The merged tree. Like git's, it has markers in the files whose lines conflict. */
  readonly tree: ObjectId;
  /** The merge bases, newest first. */
  readonly bases: readonly ObjectId[];
  /** One for each path that git's index would hold as unmerged, in git's order. */
  readonly conflicts: readonly TreeConflict[];
  /** Directory renames that could not be followed. They have no stages: the files stay where they were added. */
  readonly folderConflicts: readonly TreeConflict[];
  /** What git would print, without the lines about conflicts that `onConflict` settled. */
  readonly messages: readonly MergeMessage[];
  readonly warnings: readonly PathWarning[];
  readonly resolutions: readonly PathResolution[];
  /** Set when `strict` finds a fault that no conflict shows, as across files. The merge is then not committed. */
  readonly stopped?: string;
  /** The new commit, if the `commit` option asked for one and the merge is clean. */
  readonly commit?: ObjectId;
}
