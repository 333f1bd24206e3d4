// Cuts the merged text into a piece for each conflict of the line merge, whose clean regions stay as they are.
import type { Range } from '../../align/range.js';
import { diff } from '../../align/sequences.js';
import { type Region, takenSide } from '../../diff3/regions.js';
import { type DecodedFile, linesIn } from '../../resolve/decoded-file.js';
import { isBlank, type Lines, sameLines } from '../../resolve/lexical/lines.js';

/** How far from where the alignment puts them the clean lines are looked for. */
const MAX_SLIDE = 200;

/** The lines of the line merge before the first conflict, between each two, and after the last. */
export function cleanStretches(file: DecodedFile): string[][] {
  const stretches: string[][][] = [[]];
  for (const region of file.regions) {
    if (region.kind === 'conflict') stretches.push([]);
    else stretches[stretches.length - 1].push(linesIn(file, region, takenSide(region)));
  }
  return stretches.map((regions) => regions.flat());
}

/** For each line of `a`, and for its end, the place in `b`. */
function placesIn(a: Lines, b: Lines): number[] {
  const places: number[] = [];
  let offset = 0;
  for (const hunk of diff(a, b).hunks) {
    while (places.length < hunk.a.end) places.push(Math.min(places.length + offset, hunk.b.end));
    offset = hunk.b.end - hunk.a.end;
  }
  while (places.length <= a.length) places.push(places.length + offset);
  return places;
}

/** Where a stretch stands in the merged lines: near `guess`, and within `bounds`. */
function findStretch(stretch: Lines, merged: Lines, guess: Range, bounds: Range): Range | undefined {
  const fits = (start: number): boolean =>
    start >= bounds.start && start <= bounds.end && stretch.every((line, at) => line === merged[start + at]);
  for (let slide = 0; slide <= MAX_SLIDE; slide++) {
    const start = [guess.start + slide, guess.start - slide].find(fits);
    if (start !== undefined) return { start, end: start + stretch.length };
  }
  // The two merges may space the same lines differently.
  const visible = (lines: Lines): Lines => lines.filter((line) => !isBlank(line));
  const isAlike =
    guess.start >= bounds.start && sameLines(visible(stretch), visible(merged.slice(guess.start, guess.end)));
  return isAlike ? guess : undefined;
}

/** The merged lines that stand for each conflict. Undefined if the merges differ outside the conflicts too. */
export function piecesOf(file: DecodedFile, merged: Lines): Map<Region, Range> | undefined {
  const conflicts = file.regions.filter(({ kind }) => kind === 'conflict');
  const stretches = cleanStretches(file);
  const fillings = conflicts.map((region) => [...linesIn(file, region, 'ours'), ...linesIn(file, region, 'theirs')]);
  const places = placesIn(
    stretches.flatMap((stretch, at) => [...stretch, ...(fillings[at] ?? [])]),
    merged,
  );
  const pieces = new Map<Region, Range>();
  let [line, done] = [0, 0];
  for (const [at, stretch] of stretches.entries()) {
    const [isFirst, isLast] = [at === 0, at === conflicts.length];
    const last = merged.length - stretch.length;
    const end = isLast ? merged.length : stretch.length === 0 ? 0 : places[line + stretch.length - 1] + 1;
    const guess = { start: isFirst ? 0 : isLast && stretch.length === 0 ? end : places[line], end };
    const bounds = { start: isLast ? Math.max(done, last) : done, end: isFirst ? 0 : last };
    const found = findStretch(stretch, merged, guess, bounds);
    if (!found) return undefined;
    if (!isFirst) pieces.set(conflicts[at - 1], { start: done, end: found.start });
    line += stretch.length + (fillings[at]?.length ?? 0);
    done = found.end;
  }
  return pieces;
}
