import { PlaitError, parseConflicts, type Range } from 'plait-merge';
import type { Markers, Origin } from './document.js';
import { mapSides, type Sides } from './stage-merge.js';
import { type Lines, toBytes } from './text.js';

/** One set of markers on disk. It may be part of a conflict, or several: git narrows and joins them. */
export interface Block {
  /** Where its two sections are in the text's `sides`. */
  readonly place: Sides<Range>;
  readonly base: Lines | undefined;
  readonly markers: Markers;
  /** As on disk, with the markers. */
  readonly lines: Lines;
  readonly origin: Origin | undefined;
}

/** A file as it is on disk, edits by hand included. */
export interface MarkedText {
  /** The file with every block settled for that side. */
  readonly sides: Sides<Lines>;
  readonly blocks: readonly Block[];
}

export interface MarkerOptions {
  readonly path: string;
  readonly markerSize: number | undefined;
  /** The numbers of lines that are content, whatever they look like. */
  readonly lookalikes?: ReadonlySet<number>;
}

export function unmarkedText(lines: Lines): MarkedText {
  return { sides: mapSides(() => lines), blocks: [] };
}

/** Throws `corrupt` if the markers are damaged. */
export function readMarkedText(lines: Lines, { path, markerSize, lookalikes }: MarkerOptions): MarkedText {
  const masked = lines.map((line, index) => (lookalikes?.has(index) ? ` ${line}` : line));
  const result = parseConflicts(toBytes(masked), { path, markerSize });
  const sides = mapSides((): Lines[] => []);
  const blocks: Block[] = [];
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
    // Rules must not see the masks.
    const origin = lookalikes?.size ? undefined : { result, index };
    blocks.push({ place: region, base, markers, lines: lines.slice(start, at), origin });
  }
  return { sides: mapSides((side) => sides[side].flat()), blocks };
}

/** Gives the error about damaged markers in the place of the text. */
export function unlessDamaged(read: () => MarkedText): MarkedText | PlaitError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PlaitError && error.code === 'corrupt') return error;
    throw error;
  }
}
