import type { Range } from '../../align/range.js';
import type { Side } from '../../diff3/versions.js';
import type { Encoding } from '../encoding/encoding.js';
import type { TextRegionTable } from '../lines/text-regions.js';
import type { TextOptions, Warning } from '../types.js';

/** A warning whose lines in the result are not known until that is printed. */
export interface Note {
  readonly kind: Warning['kind'];
  readonly message: string;
  readonly name?: string;
  /** The bytes of ours that it is about; absent for the whole file. */
  readonly ours?: Range;
  /** If it is about one line of what is printed there, the bytes of that line. */
  readonly line?: Uint8Array;
}

/** What was chosen for a conflict. */
export interface Choice {
  readonly bytes: Uint8Array;
  readonly rule?: string;
  readonly reason?: string;
}

/** The merge of one file before it is printed. A `MergeResult` is a view of it. */
export interface FileMerge {
  /** The regions as aligned. A settled conflict still has the kind `conflict` here, and an entry in `choices`. */
  readonly table: TextRegionTable;
  readonly options: TextOptions;
  /** How the printed text is written back. */
  readonly encoding: Encoding;
  readonly notes: readonly Note[];
  /** The settled conflicts, by region number. */
  readonly choices?: ReadonlyMap<number, Choice>;
  /** The regions that merged cleanly, and that `strict` made conflicts for what a parser found. */
  readonly suspects?: ReadonlySet<number>;
  /** Set when lines are not merged: the result is this side as it is, or the choice made for the only region. */
  readonly wholeSide?: Side;
  readonly binary?: boolean;
  /** Set when the regions were read from markers: each conflict's text, to be printed again as it was. */
  readonly marked?: ReadonlyMap<number, { readonly bytes: Uint8Array; readonly hasBase: boolean }>;
}
