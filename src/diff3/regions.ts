// diff3, as formalised by Khanna, Kunal and Pierce, "A Formal Investigation of Diff3" (2007).
import { type Algorithm, align } from '../align/align.js';
import { type Hunk, lengthOf, type Range } from '../align/range.js';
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

/** Reads one side's hunks in order, and maps base positions between them to that side. */
class HunkCursor {
  taken = 0;
  /** What to add to a base position after the hunks taken so far. */
  offset = 0;

  constructor(private readonly hunks: readonly Hunk[]) {}

  /** `end` when no hunk is left. */
  nextStart(end: number): number {
    return this.taken < this.hunks.length ? this.hunks[this.taken].a.start : end;
  }

  /** Takes the next hunk if it overlaps or touches a region that reaches `end`, and returns how far that now reaches. */
  extend(end: number): number {
    if (this.nextStart(end + 1) > end) return end;
    const { a, b } = this.hunks[this.taken++];
    this.offset = b.end - a.end;
    return Math.max(end, a.end);
  }
}

function sidesAgree(tokens: Versions<Int32Array>, ours: Range, theirs: Range): boolean {
  if (lengthOf(ours) !== lengthOf(theirs)) return false;
  for (let i = ours.start, j = theirs.start; i < ours.end; i++, j++) {
    if (tokens.ours[i] !== tokens.theirs[j]) return false;
  }
  return true;
}

function weave(tokens: Versions<Int32Array>, ourHunks: readonly Hunk[], theirHunks: readonly Hunk[]): Region[] {
  const ours = new HunkCursor(ourHunks);
  const theirs = new HunkCursor(theirHunks);
  const baseLength = tokens.base.length;
  const regions: Region[] = [];
  for (let done = 0; ; ) {
    const start = Math.min(ours.nextStart(baseLength), theirs.nextStart(baseLength));
    const ourStart = start + ours.offset;
    const theirStart = start + theirs.offset;
    if (start > done) {
      regions.push({
        kind: 'stable',
        base: { start: done, end: start },
        ours: { start: done + ours.offset, end: ourStart },
        theirs: { start: done + theirs.offset, end: theirStart },
      });
    }
    const oursBefore = ours.taken;
    const theirsBefore = theirs.taken;
    let end = start;
    let taken: number;
    do {
      taken = ours.taken + theirs.taken;
      end = theirs.extend(ours.extend(end));
    } while (taken < ours.taken + theirs.taken);
    if (taken === oursBefore + theirsBefore) return regions;

    const ourRange = { start: ourStart, end: end + ours.offset };
    const theirRange = { start: theirStart, end: end + theirs.offset };
    let kind: RegionKind;
    if (theirs.taken === theirsBefore) kind = 'ours';
    else if (ours.taken === oursBefore) kind = 'theirs';
    else kind = sidesAgree(tokens, ourRange, theirRange) ? 'same' : 'conflict';
    regions.push({ kind, base: { start, end }, ours: ourRange, theirs: theirRange });
    done = end;
  }
}

/** Aligns each side with the base, and cuts all three into regions. Changes that overlap or touch share a region. */
export function findRegions(
  tokens: Versions<Int32Array>,
  alphabet: number,
  algorithm?: Algorithm,
): { regions: Region[]; minimal: boolean } {
  const ours = align({ a: tokens.base, b: tokens.ours, alphabet }, algorithm);
  const theirs = align({ a: tokens.base, b: tokens.theirs, alphabet }, algorithm);
  return { regions: weave(tokens, ours.hunks, theirs.hunks), minimal: ours.minimal && theirs.minimal };
}
