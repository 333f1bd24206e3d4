import type { Algorithm } from '../align/align.js';
import type { Range } from '../align/range.js';
import type { Region } from '../diff3/regions.js';
import type { Versions } from '../diff3/versions.js';

/** A file's text or bytes. */
export type Content = string | Uint8Array;

/** Which differences in white space do not count as changes. The names are git's. */
export type Whitespace = 'ignore-all-space' | 'ignore-space-change' | 'ignore-space-at-eol' | 'ignore-cr-at-eol';

/** How conflicts are printed: the two sides, narrowed; whole, with the base; or trimmed, with the base. */
export type MarkerStyle = 'merge' | 'diff3' | 'zdiff3';

/** How lines are compared and conflicts printed. */
export interface TextOptions {
  /** The file's name, which tells rules what kind of file it is. */
  readonly path?: string;
  /** The names on the markers. By default `base`, `ours` and `theirs`. */
  readonly labels?: Partial<Versions<string>>;
  /** By default `merge`. */
  readonly style?: MarkerStyle;
  /** By default 7, or more where the content has lines that would be mistaken for markers. */
  readonly markerSize?: number;
  /** Settles every conflict with one side, or with both. */
  readonly favor?: 'ours' | 'theirs' | 'union';
  /** By default `lcs`, and `histogram`, git's alignment, for a file that conflicts or whose merge is in doubt. */
  readonly algorithm?: Algorithm;
  /** By default all white space counts. */
  readonly whitespace?: Whitespace;
  /** Also prints as one the conflicts that no letter or digit separates, as `git merge-file` does. */
  readonly joinAcrossPunctuation?: boolean;
}

/** The file that a conflict lies in. */
export interface ConflictFile<C extends Content = Content> {
  readonly path: string | undefined;
  /** The whole text of each version, whose lines the ranges count. */
  readonly versions: Versions<C>;
  readonly regions: readonly Region[];
}

/** The lines that each version has where the sides disagree: all of them, however markers narrow or join them. */
export interface Conflict<C extends Content = Content> extends Versions<C> {
  /** Where those lines are in each version. */
  readonly ranges: Versions<Range>;
  /** False when read from markers that leave the base out; `base` is then empty. */
  readonly hasBase: boolean;
  /** Not enumerable, so that printing a conflict does not print the file. */
  readonly file: ConflictFile<C>;
}

/** A conflict that was settled. */
export interface Resolution<C extends Content = Content> {
  readonly conflict: Conflict<C>;
  readonly content: C;
  /** The rule that `auto` applied, and why; absent when the caller chose. */
  readonly rule?: string;
  readonly reason?: string;
}

/** Something that deserves a look although it is no conflict. */
export interface Warning {
  readonly kind:
    | 'duplicate-addition'
    | 'repeated-lines'
    | 'format-converted'
    | 'format-conflict'
    | 'syntax-error'
    | 'duplicate-definition'
    | 'missing-name'
    | 'parser-limit';
  /** What is defined twice, or missing. */
  readonly name?: string;
  /** One plain sentence, with line numbers counted from 1. */
  readonly message: string;
  /** The lines of `content` that it is about. */
  readonly lines: Range;
}

/** The outcome of merging one file. */
export interface MergeResult<C extends Content = Content> {
  /** True when no conflict is open. */
  readonly clean: boolean;
  /** The merged file, with markers around open conflicts. */
  readonly content: C;
  /** Every line of all three versions, in order. The same whatever the marker style. */
  readonly regions: readonly Region[];
  /** One for each region of kind `conflict`, in order. */
  readonly conflicts: readonly Conflict<C>[];
  /** One for each region that `auto` or `resolve` settled, in order. */
  readonly resolutions: readonly Resolution<C>[];
  readonly warnings: readonly Warning[];
  /** The texts whose lines the regions count: the input, but with UTF-16 as UTF-8 and any change of format applied. */
  readonly versions: Versions<C>;
  /** The names on the markers. */
  readonly labels: Versions<string>;
  /** How many sets of markers `content` has. The `merge` style splits and joins conflicts as git does. */
  readonly markerCount: number;
  /** True when the file is not text. Changed on both sides, it is one conflict, and `content` is ours. */
  readonly binary: boolean;
  /** False if the alignment may not be minimal: at the cost bound, or if `histogram` was named or changed more. */
  readonly minimal: boolean;
}
