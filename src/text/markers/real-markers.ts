// Tells conflict markers from content that looks like them, such as an underline or a page about git.
import { ALGORITHMS } from '../../align/align.js';
import { VERSIONS } from '../../diff3/versions.js';
import { stringFromUnits } from '../bytes.js';
import type { FileMerge } from '../merge/file-merge.js';
import { mergeFile } from '../merge/merge-file.js';
import { splitLines, withoutEnding } from '../split-lines.js';
import type { TextOptions } from '../types.js';
import { type FileLine, type Fit, fitOutline } from './fit-outline.js';
import { markersOfSize } from './markers.js';
import { type Outline, outlineOf } from './outline.js';
import { print } from './print.js';

/** The ways in which git and Plait print conflicts. The outline of `diff3` also has whole conflicts without a base. */
const LAYOUTS: readonly TextOptions[] = [
  { style: 'diff3' },
  { style: 'zdiff3' },
  { style: 'merge', joinAcrossPunctuation: false },
  { style: 'merge', joinAcrossPunctuation: true },
];

/** Tried in turn, since most files fit with few edits. Past the last, the file says too little about the merge. */
const EDIT_LIMITS = [2, 8, 32, 128];

const AMBIGUOUS: Fit = { edits: Number.POSITIVE_INFINITY, markers: undefined };

function fileLines(text: Uint8Array, size: number): FileLine[] {
  const markers = new Map(markersOfSize(text, size).map((marker) => [marker.start, marker]));
  let offset = 0;
  return splitLines(stringFromUnits(text)).map((line) => {
    const marker = markers.get(offset);
    offset += line.length;
    return { content: withoutEnding(line), marker };
  });
}

/** Only lines that look like markers, and their neighbours, bear on the answer. Edits to others then cost nothing. */
function relevantContents(texts: readonly (readonly FileLine[])[]): Set<string> {
  const nearMarkers = texts.flatMap((lines) =>
    lines.filter((line, at) => line.marker || lines[at - 1]?.marker || lines[at + 1]?.marker),
  );
  return new Set(nearMarkers.map(({ content }) => content));
}

/** Whether lines form a whole set of markers, as they do in no version. Then edits alone should not explain them. */
function hasNewMarkerSet(lines: readonly FileLine[], versions: readonly (readonly FileLine[])[]): boolean {
  const setsIn = (text: readonly FileLine[]): string[] =>
    text
      .flatMap(({ content, marker }) => (marker ? content : []))
      .join('\n')
      .match(/^<.*\n(?:\|.*\n)?=+\n>.*/gm) ?? [];
  const known = new Set(versions.flatMap(setsIn));
  return setsIn(lines).some((set) => !known.has(set));
}

function bestFit(lines: readonly FileLine[], outlines: readonly Outline[], maxEdits: number): Fit | undefined {
  const fits = outlines.flatMap((outline) => fitOutline(lines, outline, maxEdits) ?? []);
  if (fits.length === 0) return undefined;
  const edits = Math.min(...fits.map((fit) => fit.edits));
  const [{ markers }, ...ties] = fits.filter((fit) => fit.edits === edits);
  const agrees = (other: Fit): boolean =>
    other.markers?.length === markers?.length && (markers ?? []).every((marker, at) => marker === other.markers?.[at]);
  return { edits, markers: ties.every(agrees) ? markers : undefined };
}

/** Whether the versions of a merge have lines that could be taken for markers of this size. */
export function hasLookalikes({ table }: FileMerge, size: number): boolean {
  return VERSIONS.some((version) => markersOfSize(table.texts[version], size).length > 0);
}

/**
 * Which lines of `text` are markers of this size, given the merge that it came from. Since then, conflicts may have
 * been settled and lines edited. The explanation that needs the fewest edits stands, unless another needs as few.
 */
export function findRealMarkers(text: Uint8Array, fileMerge: FileMerge, size: number): Fit {
  const all = fileLines(text, size);
  const versions = VERSIONS.map((version) => fileLines(fileMerge.table.texts[version], size));
  const relevant = relevantContents([all, ...versions]);
  const lines = all.filter(({ content }) => relevant.has(content));
  const outlinesOf = (merged: FileMerge): Outline[] =>
    LAYOUTS.map((layout) => {
      const printed = print({ ...merged, options: { ...merged.options, ...layout, markerSize: size } });
      return outlineOf(printed, (line) => relevant.has(line));
    });

  const outlines = outlinesOf(fileMerge);
  const exact = bestFit(lines, outlines, 0);
  if (exact) return exact;
  // The file was edited, or merged with another alignment, as by `git checkout --merge` or `--diff-algorithm`.
  for (const algorithm of ALGORITHMS) outlines.push(...outlinesOf(mergeFile(fileMerge.table.texts, { algorithm })));
  for (const limit of EDIT_LIMITS) {
    const fit = bestFit(lines, outlines, limit);
    if (fit) return fit.edits > 0 && fit.markers?.length === 0 && hasNewMarkerSet(all, versions) ? AMBIGUOUS : fit;
  }
  return AMBIGUOUS;
}
