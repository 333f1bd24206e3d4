import { PlaitError, type Range } from 'plait-merge';
import { findMergedConflicts, resultFromMarkers, SIDES } from '#internal';
import { memo } from '../memo.js';
import { LineList, type Lines, toBytes } from './byte-lines.js';
import { type Source, stageTexts, textVersions } from './source.js';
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
  /** Rebuilds the versions from the markers, which is needed only where a new merge does not explain the block. */
  findOrigin(): ConflictRecord;
}

/** A file as it is on disk, edits by hand included. */
export interface MarkedText {
  /** The file with every block settled for that side. */
  readonly sides: Sides<Lines>;
  readonly blocks: readonly BlockOnDisk[];
}

/** Cuts `lines` at their markers. Throws `corrupt` if those are damaged. */
export function markedTextOf(lines: Lines, source: Source): MarkedText {
  const { path, markerSize } = source;
  const text = toBytes(lines);
  const sets = findMergedConflicts(text, { path, markerSize, versions: textVersions(source) ?? stageTexts(source) });
  const parse = memo((bytes: Uint8Array) => resultFromMarkers(bytes, sets, path));
  const sides = mapSides(() => new LineList());
  let [at, offset] = [0, 0];
  /** The lines from the last that was read up to this byte. */
  function readTo(end: number): Lines {
    const first = at;
    while (offset < end) offset += lines[at++].length;
    return lines.slice(first, at);
  }
  function addShared(shared: Lines): void {
    for (const side of SIDES) sides[side].add(shared);
  }

  const blocks = sets.map(({ opening, base: baseMarker, separator, closing }, index): BlockOnDisk => {
    addShared(readTo(opening.start));
    const start = at;
    const [ourLabel, ...ours] = readTo((baseMarker ?? separator).start);
    const [baseLabel, ...base] = readTo(separator.start);
    const [separatorLine, ...theirs] = readTo(closing.start);
    const [end] = readTo(closing.end);
    return {
      place: { ours: sides.ours.add(ours), theirs: sides.theirs.add(theirs) },
      base: baseMarker && base,
      markers: { ours: ourLabel, base: baseLabel, theirs: separatorLine, end },
      lines: lines.slice(start, at),
      findOrigin: () => ({ result: parse(text), index }),
    };
  });
  addShared(lines.slice(at));
  return { sides: mapSides((side) => sides[side].lines), blocks };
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
