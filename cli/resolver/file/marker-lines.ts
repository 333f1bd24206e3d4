// Telling conflict markers from lines that only look like them, such as an underline or a page about git.
import { diff, type MarkerStyle, merge } from 'plait-merge';
import type { StageMerge } from './stage-merge.js';
import { type Lines, toLines, withoutEnding } from './text.js';

export const DEFAULT_MARKER_SIZE = 7;

const MARKER = /^(?:<+|\|+|>+)(?= |\r?\n|$)|^=+(?=\r?\n|$)/;
const MARKER_SET = /^<.*\n(?:\|.*\n)?=+\n>.*/gm;
const LONGER = 100;
const STYLES: readonly MarkerStyle[] = ['merge', 'diff3', 'zdiff3'];

/** 0 for a line that is no marker of any size. */
export function sizeOfMarker(line: string): number {
  return MARKER.exec(line)?.[0].length ?? 0;
}

function countBrackets(lines: Lines, minSize: number): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of lines) {
    if (line[0] === '=' || sizeOfMarker(line) < minSize) continue;
    counts.set(withoutEnding(line), (counts.get(withoutEnding(line)) ?? 0) + 1);
  }
  return counts;
}

/** The size of the first marker that no `known` text accounts for; undefined if they account for all. */
export function findMarkerSize(lines: Lines, known: readonly Lines[], minSize: number): number | undefined {
  const allowed = known.map((text) => countBrackets(text, minSize));
  for (const [line, count] of countBrackets(lines, minSize)) {
    if (allowed.every((counts) => count > (counts.get(line) ?? 0))) return sizeOfMarker(line);
  }
  return undefined;
}

/** Where renames collide, git stages a version that holds a conflict, with markers one longer that name paths. */
export function findNestedMarkerSize(lines: Lines, size: number): number | undefined {
  return lines.some((line) => line[0] === '<' && sizeOfMarker(line) === size + 1 && line.includes(':'))
    ? size + 1
    : undefined;
}

/** Aligns a text whose real markers are `LONGER` than `size` with one in which they are not. */
function compareWithPrinted(printed: Lines, lines: Lines, size: number): { lookalikes: Set<number>; misfit: number } {
  const key = (line: string): string => ([size, size + LONGER].includes(sizeOfMarker(line)) ? `\n${line[0]}` : line);
  const lookalikes = new Set<number>();
  let misfit = 0;
  let done = { a: 0, b: 0 };
  const end = { a: { start: printed.length, end: printed.length }, b: { start: lines.length, end: lines.length } };
  for (const { a, b } of [...diff(printed, lines, { key }).hunks, end]) {
    for (let at = done.a, twin = done.b; at < a.start; at++, twin++) {
      if (sizeOfMarker(printed[at]) !== size) continue;
      if (withoutEnding(printed[at]) === withoutEnding(lines[twin])) lookalikes.add(twin);
      else misfit++;
    }
    misfit += a.end - a.start + b.end - b.start;
    done = { a: a.end, b: b.end };
  }
  return { lookalikes, misfit };
}

/**
 * The numbers of the lines that look like markers of this size but are content. The merge is printed again with
 * markers that cannot be mistaken, in the way that comes closest to `lines`.
 */
export function findLookalikes(lines: Lines, size: number, merges: readonly StageMerge[]): Set<number> {
  const printings = merges.flatMap(({ result, algorithm }) =>
    STYLES.map((style) => merge(result.versions, { style, algorithm, markerSize: size + LONGER }).content),
  );
  return printings
    .map((printed) => compareWithPrinted(toLines(printed), lines, size))
    .reduce((best, next) => (next.misfit < best.misfit ? next : best)).lookalikes;
}

/** The lines that look like markers of this size, without their endings. */
export function markersOfSize(lines: Lines, size: number): Lines {
  return lines.filter((line) => sizeOfMarker(line) === size).map(withoutEnding);
}

/** Whether some lines form a whole set of markers, as they do in no `known` text. */
export function hasNewMarkerSet(lines: Lines, known: readonly Lines[], size: number): boolean {
  const setsIn = (text: Lines): string[] => markersOfSize(text, size).join('\n').match(MARKER_SET) ?? [];
  const allowed = new Set(known.flatMap(setsIn));
  return setsIn(lines).some((set) => !allowed.has(set));
}

/** Each must have kept a neighbour too, or one that was dropped could make up for one that was gained. */
export function haveSameLookalikes(a: Lines, b: Lines, size: number): boolean {
  const [inA, inB] = [a, b].map((lines) => lines.flatMap((line, at) => (sizeOfMarker(line) === size ? at : [])));
  const agree = (rank: number, offset: number): boolean =>
    withoutEnding(a[inA[rank] + offset] ?? '') === withoutEnding(b[inB[rank] + offset] ?? '');
  return inA.length === inB.length && inA.every((_, rank) => agree(rank, 0) && (agree(rank, -1) || agree(rank, 1)));
}
