// diff3, as formalised by Khanna, Kunal and Pierce, "A Formal Investigation of Diff3" (2007).
import { type Algorithm, align, countEdits } from '../align/align.js';
import { lengthOf, type Range } from '../align/range.js';
import { scratchInts } from '../align/scratch.js';
import type { Side, Versions } from './versions.js';

/**
 * Who changed a region: nobody (`stable`), one side (`ours`, `theirs`), both alike (`same`), or both differently
 * (`conflict`, or `resolved` once it is settled).
 */
export type RegionKind = 'stable' | 'ours' | 'theirs' | 'same' | 'conflict' | 'resolved';

/** A stretch of the merge, with its range in each version. */
export interface Region extends Versions<Range> {
  readonly kind: RegionKind;
}

/** The side whose items a region without conflict gives to the result. */
export function takenSide(region: Region): Side {
  return region.kind === 'theirs' ? 'theirs' : 'ours';
}

/** Regions as columns of numbers. Region `n` runs from `bounds[version][n]` to `bounds[version][n + 1]`. */
export interface RegionTable {
  readonly kinds: readonly RegionKind[];
  readonly bounds: Versions<ArrayLike<number>>;
  readonly minimal: boolean;
}

/** The three versions as tokens. Equal items have equal tokens, and every token is from 0 up to `alphabet`. */
export interface TokenVersions {
  readonly tokens: Versions<Int32Array>;
  readonly alphabet: number;
}

/** A region table in scratch arrays. */
export interface TokenRegionTable extends RegionTable {
  readonly bounds: Versions<Int32Array>;
  /** How many tokens the two sides' alignments delete and insert. */
  readonly edits: number;
}

export function regionsOf({ kinds, bounds: { base, ours, theirs } }: RegionTable): Region[] {
  return kinds.map((kind, region) => ({
    kind,
    base: { start: base[region], end: base[region + 1] },
    ours: { start: ours[region], end: ours[region + 1] },
    theirs: { start: theirs[region], end: theirs[region + 1] },
  }));
}

/** Reads one side's hunks in order, and maps base positions between them to that side. */
interface HunkCursor {
  readonly corners: Int32Array;
  /** How many corners have been read. */
  taken: number;
  /** What to add to a base position after the hunks taken so far. */
  offset: number;
}

/** Where the next hunk starts in the base, or `end` when no hunk is left. */
function nextStart({ corners, taken }: HunkCursor, end: number): number {
  return taken < corners.length ? corners[taken] : end;
}

/** Takes the next hunk if it overlaps or touches a region that ends at `end`. Returns the region's new end. */
function extend(cursor: HunkCursor, end: number): number {
  if (nextStart(cursor, end + 1) > end) return end;
  const baseEnd = cursor.corners[cursor.taken + 1];
  cursor.offset = cursor.corners[cursor.taken + 3] - baseEnd;
  cursor.taken += 4;
  return Math.max(end, baseEnd);
}

function sidesAgree(tokens: Versions<Int32Array>, ours: Range, theirs: Range): boolean {
  if (lengthOf(ours) !== lengthOf(theirs)) return false;
  for (let i = ours.start, j = theirs.start; i < ours.end; i++, j++) {
    if (tokens.ours[i] !== tokens.theirs[j]) return false;
  }
  return true;
}

/** Aligns each side with the base, and divides all three into regions. Changes that overlap or touch share a region. */
export function findRegions({ tokens, alphabet }: TokenVersions, algorithm: Algorithm): TokenRegionTable {
  const ourChanges = align({ a: tokens.base, b: tokens.ours, alphabet }, algorithm);
  const theirChanges = align({ a: tokens.base, b: tokens.theirs, alphabet }, algorithm);
  const ours: HunkCursor = { corners: ourChanges.corners, taken: 0, offset: 0 };
  const theirs: HunkCursor = { corners: theirChanges.corners, taken: 0, offset: 0 };
  const kinds: RegionKind[] = [];
  // Each hunk, of four corners, makes at most two regions.
  const most = (ourChanges.corners.length + theirChanges.corners.length) / 2 + 2;
  const bounds = { base: scratchInts(most), ours: scratchInts(most), theirs: scratchInts(most) };
  bounds.base[0] = bounds.ours[0] = bounds.theirs[0] = 0;

  function addRegion(kind: RegionKind, baseEnd: number): void {
    const count = kinds.push(kind);
    bounds.base[count] = baseEnd;
    bounds.ours[count] = baseEnd + ours.offset;
    bounds.theirs[count] = baseEnd + theirs.offset;
  }

  function sharedKind(baseEnd: number): RegionKind {
    const ourRange = { start: bounds.ours[kinds.length], end: baseEnd + ours.offset };
    const theirRange = { start: bounds.theirs[kinds.length], end: baseEnd + theirs.offset };
    return sidesAgree(tokens, ourRange, theirRange) ? 'same' : 'conflict';
  }

  for (;;) {
    let end = Math.min(nextStart(ours, tokens.base.length), nextStart(theirs, tokens.base.length));
    if (end > bounds.base[kinds.length]) addRegion('stable', end);
    const oursBefore = ours.taken;
    const theirsBefore = theirs.taken;
    let taken: number;
    do {
      taken = ours.taken + theirs.taken;
      end = extend(theirs, extend(ours, end));
    } while (taken < ours.taken + theirs.taken);

    if (ours.taken > oursBefore) addRegion(theirs.taken > theirsBefore ? sharedKind(end) : 'ours', end);
    else if (theirs.taken > theirsBefore) addRegion('theirs', end);
    else break;
  }
  const edits = countEdits(ourChanges) + countEdits(theirChanges);
  return { kinds, bounds, edits, minimal: ourChanges.minimal && theirChanges.minimal };
}
