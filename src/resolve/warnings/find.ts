import type { Range } from '../../align/range.js';
import type { RegionKind } from '../../diff3/regions.js';
import { mapVersions } from '../../diff3/versions.js';
import { TextRegionTable } from '../../text/lines/text-regions.js';
import type { FileMerge, Note } from '../../text/merge/file-merge.js';
import { duplicateAddition } from './duplicate-addition.js';
import { repeatedLines } from './repeated-lines.js';

interface SuspectSpan {
  readonly note: Note;
  /** The region numbers that it covers. */
  readonly regions: Range;
}

/** Further apart than this many base lines, the same line on both sides is usually meant twice. */
const MAX_DISTANCE = 10;

/** Checks a one-sided change against those of the other side that follow it, up to the next conflict. */
function suspectFrom(table: TextRegionTable, first: number): SuspectSpan | undefined {
  const { kinds, bounds, offsets } = table;
  const kind = kinds[first];
  if (kind !== 'ours' && kind !== 'theirs') return undefined;
  // Stable regions alternate with the others.
  for (let second = first + 2; second < kinds.length; second += 2) {
    const isNear = bounds.base[second] - bounds.base[first + 1] <= MAX_DISTANCE;
    if (kinds[second] === 'conflict' || (!isNear && second > first + 2)) break;
    if (kinds[second] === kind || kinds[second] === 'same') continue;
    const neighbours = { table, first, second };
    const found = (isNear ? duplicateAddition(neighbours) : undefined) ?? repeatedLines(neighbours);
    if (found) {
      const ours = { start: offsets.ours[first], end: offsets.ours[second + 1] };
      return { note: { ...found, ours }, regions: { start: first, end: second + 1 } };
    }
  }
  return undefined;
}

/** The table with each span of regions made into one conflict. */
export function asConflicts(table: TextRegionTable, suspects: readonly { regions: Range }[]): TextRegionTable {
  const kinds: (RegionKind | undefined)[] = [...table.kinds];
  for (const { regions } of suspects) kinds.fill(undefined, regions.start, regions.end)[regions.start] = 'conflict';
  const remaining = (bounds: readonly number[]): number[] =>
    bounds.filter((_, region) => region === kinds.length || kinds[region]);
  const remainingKinds = kinds.filter((kind) => kind !== undefined);
  return new TextRegionTable(
    table.texts,
    remainingKinds,
    mapVersions(table.bounds, remaining),
    mapVersions(table.offsets, remaining),
    table.minimal,
  );
}

/** Notes where a clean merge looks wrong. With `strict`, those places also become conflicts. */
export function withWarnings(fileMerge: FileMerge, strict: boolean): FileMerge {
  const { table } = fileMerge;
  const suspects: SuspectSpan[] = [];
  for (let region = 0; region < table.kinds.length; ) {
    const suspect = suspectFrom(table, region);
    if (suspect) suspects.push(suspect);
    region = suspect?.regions.end ?? region + 1;
  }
  if (suspects.length === 0) return fileMerge;
  const notes = [...fileMerge.notes, ...suspects.map(({ note }) => note)];
  return { ...fileMerge, table: strict ? asConflicts(table, suspects) : table, notes };
}
