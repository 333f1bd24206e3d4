import { type MergeResult, PlaitError, type Range } from 'plait-merge';
import { joined, type Lines } from './byte-lines.js';
import type { ConflictRecord, MarkerTexts } from './text-draft.js';
import { mapSides, type Sides } from './versions.js';

/** One set of markers on disk. It may be part of a conflict, or several: git narrows and joins them. */
export interface BlockOnDisk {
  /** Where its two sections are in the text's `sides`. */
  readonly place: Sides<Range>;
  readonly base: Lines | undefined;
  readonly markers: MarkerTexts;
  /** As on disk, with the markers. */
  readonly lines: Lines;
  readonly origin: ConflictRecord;
}

/** A file as it is on disk, edits by hand included. */
export interface MarkedText {
  /** The file with every block settled for that side. */
  readonly sides: Sides<Lines>;
  readonly blocks: readonly BlockOnDisk[];
}

/** Cuts `lines` where `result`, which was parsed from them, has its conflicts. */
export function markedTextOf(lines: Lines, result: MergeResult<Uint8Array>): MarkedText {
  const sides = mapSides((): Lines[] => []);
  const blocks: BlockOnDisk[] = [];
  let at = 0;
  function next({ start, end }: Range): Lines {
    at += end - start;
    return lines.slice(at - (end - start), at);
  }
  const nextMarker = (): string => lines[at++];

  for (const region of result.regions) {
    if (region.kind !== 'conflict') {
      const text = next(region.ours);
      mapSides((side) => sides[side].push(text));
      continue;
    }
    const [index, start] = [blocks.length, at];
    const opening = nextMarker();
    sides.ours.push(next(region.ours));
    const [baseMarker, base] = result.conflicts[index].hasBase ? [nextMarker(), next(region.base)] : [];
    const separator = nextMarker();
    sides.theirs.push(next(region.theirs));
    const markers = { ours: opening, base: baseMarker, theirs: separator, end: nextMarker() };
    blocks.push({ place: region, base, markers, lines: lines.slice(start, at), origin: { result, index } });
  }
  return { sides: mapSides((side) => joined(sides[side])), blocks };
}

/** Gives the error about damaged markers instead of throwing it. */
export function unlessDamaged<T>(read: () => T): T | PlaitError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PlaitError && error.code === 'corrupt') return error;
    throw error;
  }
}
