// Tells conflict markers from content that looks like them, such as an underline or a page about git.
import { ALGORITHMS } from '../../align/align.js';
import { VERSIONS, type Versions } from '../../diff3/versions.js';
import { equalBytes, stringFromUnits } from '../bytes.js';
import { mergeFile } from '../merge/merge-file.js';
import { splitLines, withoutEnding } from '../split-lines.js';
import type { TextOptions } from '../types.js';
import { type FileLine, type Fit, fitOutline } from './fit-outline.js';
import { markersOfSize } from './markers.js';
import { type Outline, outlineOf } from './outline.js';
import { type Printed, print } from './print.js';

/** The ways in which git and Plait print conflicts. The outline of `diff3` also has whole conflicts without a base. */
const LAYOUTS: readonly TextOptions[] = [
  { style: 'diff3' },
  { style: 'zdiff3' },
  { style: 'merge', joinAcrossPunctuation: false },
  { style: 'merge', joinAcrossPunctuation: true },
];

/** Tried in turn, since most files fit with few edits. Past the last, the file says too little about the merge. */
const EDIT_LIMITS = [0, 2, 8, 32, 128];

/** A line that a file has more often, such as a blank one, says little of where a marker is and slows the fit. */
const MAX_NEIGHBOUR_COUNT = 64;

const NO_FIT: Fit = { edits: Number.POSITIVE_INFINITY, markers: undefined };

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
  const neighbours = texts.flatMap((lines) => lines.filter((_, at) => lines[at - 1]?.marker || lines[at + 1]?.marker));
  const relevant = new Set(neighbours.map(({ content }) => content));
  for (const lines of texts) {
    const counts = new Map<string, number>();
    for (const { content } of lines) if (relevant.has(content)) counts.set(content, (counts.get(content) ?? 0) + 1);
    for (const [content, count] of counts) if (count > MAX_NEIGHBOUR_COUNT) relevant.delete(content);
  }
  for (const lines of texts) for (const { content, marker } of lines) if (marker) relevant.add(content);
  return relevant;
}

/** The lines that look like markers, as one text. */
function markerText(lines: readonly FileLine[]): string {
  return lines.flatMap(({ content, marker }) => (marker ? content : [])).join('\n');
}

/** For a file that was largely rewritten, the two cases that need no fit. */
function withoutFit(lines: readonly FileLine[], versions: readonly (readonly FileLine[])[]): Fit {
  if (versions.some((version) => markerText(version) === markerText(lines))) return { ...NO_FIT, markers: [] };
  // An underline is text outside a conflict. Inside one it is a second separator, which is reported as damage.
  const hasOnlyUnderlines = versions.flat().every(({ marker }) => !marker || marker.sign === '=');
  return hasOnlyUnderlines ? { ...NO_FIT, markers: lines.flatMap(({ marker }) => marker ?? []) } : NO_FIT;
}

/** Whether lines form a whole set of markers that no version has. Edits by hand are no likely cause of that. */
function hasNewMarkerSet(lines: readonly FileLine[], versions: readonly (readonly FileLine[])[]): boolean {
  const setsIn = (text: readonly FileLine[]): string[] => markerText(text).match(/^<.*\n(?:\|.*\n)?=+\n>.*/gm) ?? [];
  const known = new Set(versions.flatMap(setsIn));
  return setsIn(lines).some((set) => !known.has(set));
}

function isSamePrinting(a: Printed, b: Printed): boolean {
  return equalBytes(a.text, b.text) && JSON.stringify(a.markerSets) === JSON.stringify(b.markerSets);
}

/** The distinct texts that the file may have started as. `--diff-algorithm` may have chosen either alignment. */
function printingsOf(texts: Versions<Uint8Array>, markerSize: number): Printed[] {
  const printings = ALGORITHMS.flatMap((algorithm) => {
    const fileMerge = mergeFile(texts, { algorithm });
    return LAYOUTS.map((layout) => print({ ...fileMerge, options: { ...layout, markerSize } }));
  });
  return printings.filter((printed, at) => printings.findIndex((other) => isSamePrinting(other, printed)) === at);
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
export function hasLookalikes(texts: Versions<Uint8Array>, size: number): boolean {
  return VERSIONS.some((version) => markersOfSize(texts[version], size).length > 0);
}

/**
 * Which lines of `text` are markers of this size, given the versions that were merged. Since then, conflicts may have
 * been settled and lines edited. The explanation that needs the fewest edits stands, unless another needs as few.
 */
export function findRealMarkers(text: Uint8Array, texts: Versions<Uint8Array>, size: number): Fit {
  const all = fileLines(text, size);
  const versions = VERSIONS.map((version) => fileLines(texts[version], size));
  const relevant = relevantContents([all, ...versions]);
  const lines = all.filter(({ content }) => relevant.has(content));
  const outlines = printingsOf(texts, size).map((printed) => outlineOf(printed, (line) => relevant.has(line)));
  for (const limit of EDIT_LIMITS) {
    const fit = bestFit(lines, outlines, limit);
    if (fit) return fit.edits > 0 && fit.markers?.length === 0 && hasNewMarkerSet(all, versions) ? NO_FIT : fit;
  }
  return withoutFit(all, versions);
}
