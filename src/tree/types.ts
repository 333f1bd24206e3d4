import type { Side, Versions } from '../diff3/versions.js';
import type { Entry } from './entry.js';

/** Why a path could not be merged. Where several reasons hold, the kind is the one about the path's name. */
export type ConflictKind =
  | 'content'
  | 'add/add'
  | 'binary'
  | 'mode'
  | 'symlink'
  | 'submodule'
  | 'modify/delete'
  | 'directory/file'
  | 'distinct-types'
  | 'rename/delete'
  | 'rename/add'
  | 'rename/rename'
  | 'file-location'
  | 'directory-rename';

/** What each version has at a path, as in stages 1 to 3 of git's index. A version that has nothing there is absent. */
export type Stages = Partial<Versions<Entry>>;

/** A path that needs a decision. */
export interface TreeConflict {
  /** Bytes of a name that are not UTF-8 appear as U+DC80 to U+DCFF. */
  readonly path: string;
  readonly kind: ConflictKind;
  /** What happened, in plain sentences. */
  readonly message: string;
  readonly stages: Stages;
  /** Where `side` has this file, if it was moved aside for the other side's directory or other type of file. */
  readonly movedFrom?: { readonly path: string; readonly side: Side };
}

/** One of the lines printed about a merge. Tools should read `type` and `paths`; the wording of `text` may change. */
export interface MergeMessage {
  /** The paths that it is about, the main one first. */
  readonly paths: readonly string[];
  /** The stable name that `git merge-tree -z` gives it, such as `Auto-merging` or `CONFLICT (contents)`. */
  readonly type: string;
  readonly text: string;
}

/** What to do with a file added to a directory that the other side renamed: move it and ask, move it, or leave it. */
export type DirectoryRenames = 'conflict' | boolean;

/** How renames are found. */
export interface RenameOptions {
  /** Whether to look for renamed files. By default `merge.renames`, or true. */
  readonly renames?: boolean;
  /** How much of a file, from 0 to 1, must stay the same for it to count as renamed. By default 0.5. */
  readonly renameThreshold?: number;
  /** The most files to compare with as many others. By default `merge.renameLimit`, or 7,000. */
  readonly renameLimit?: number;
  /** By default `merge.directoryRenames`, or `conflict`. */
  readonly directoryRenames?: DirectoryRenames;
}
