import type { Range } from '../align/range.js';
import type { Region } from '../diff3/regions.js';
import type { Side, Version, Versions } from '../diff3/versions.js';
import type { Encoding } from './encoding.js';
import type { TextOptions, Warning } from './types.js';

/** Three texts, cut into regions. */
export interface Cut {
  /** The bytes that were merged, already decoded and converted where the format called for it. */
  readonly texts: Versions<Uint8Array>;
  readonly regions: readonly Region[];
  /** Region `n` spans the bytes from `offsets[version][n]` to `offsets[version][n + 1]`. */
  readonly offsets: Versions<readonly number[]>;
  readonly minimal: boolean;
}

/** A warning whose lines in the result are not known until that is printed. */
export interface Note {
  readonly kind: Warning['kind'];
  readonly message: string;
  /** The bytes of ours that it is about; absent for the whole file. Notes with ranges are in order and apart. */
  readonly ours?: Range;
}

/** What was chosen for a conflict. */
export interface Choice {
  readonly bytes: Uint8Array;
  readonly rule?: string;
  readonly reason?: string;
}

/** A merge before it is printed. Results are views of it. */
export interface Draft {
  /** Settling a conflict leaves its region's kind as it is here. */
  readonly cut: Cut;
  readonly options: TextOptions;
  /** How the printed text is written back. */
  readonly encoding: Encoding;
  readonly notes: readonly Note[];
  /** The settled conflicts, by region number. */
  readonly choices?: ReadonlyMap<number, Choice>;
  /** Set when lines are not merged: the result is this side as it is, or the choice made for the only region. */
  readonly wholeSide?: Side;
  readonly binary?: boolean;
  /** Set when the regions were read from markers: each conflict's text, to be printed again as it was. */
  readonly marked?: ReadonlyMap<number, { readonly bytes: Uint8Array; readonly hasBase: boolean }>;
}

export function byteRangeOf({ offsets }: Cut, region: number, version: Version): Range {
  return { start: offsets[version][region], end: offsets[version][region + 1] };
}

export function bytesIn({ texts, offsets }: Cut, region: number, version: Version): Uint8Array {
  return texts[version].subarray(offsets[version][region], offsets[version][region + 1]);
}
