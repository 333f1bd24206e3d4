import type { Range } from '../../align/range.js';
import type { RegionKind } from '../../diff3/regions.js';
import { mapVersions } from '../../diff3/versions.js';
import { Cut } from '../../text/cut.js';
import type { Draft, Note } from '../../text/draft.js';
import { duplicateAddition } from './duplicate-addition.js';
import { repeatedLines } from './repeated-lines.js';

interface Suspect {
  readonly note: Note;
  /** The region numbers that it covers. */
  readonly regions: Range;
}

/** Further apart than this many base lines, the same line on both sides is usually meant twice. */
const MAX_DISTANCE = 10;

/** Checks a one-sided change against those of the other side that follow it, up to the next conflict. */
function suspectFrom(cut: Cut, first: number): Suspect | undefined {
  const { kinds, bounds, offsets } = cut;
  const kind = kinds[first];
  if (kind !== 'ours' && kind !== 'theirs') return undefined;
  // Stable regions alternate with the others.
  for (let second = first + 2; second < kinds.length; second += 2) {
    const isNear = bounds.base[second] - bounds.base[first + 1] <= MAX_DISTANCE;
    if (kinds[second] === 'conflict' || (!isNear && second > first + 2)) break;
    if (kinds[second] === kind || kinds[second] === 'same') continue;
    const neighbours = { cut, first, second };
    const found = (isNear ? duplicateAddition(neighbours) : undefined) ?? repeatedLines(neighbours);
    if (found) {
      const ours = { start: offsets.ours[first], end: offsets.ours[second + 1] };
      return { note: { ...found, ours }, regions: { start: first, end: second + 1 } };
    }
  }
  return undefined;
}

function asConflicts(cut: Cut, suspects: readonly Suspect[]): Cut {
  const kinds: (RegionKind | undefined)[] = [...cut.kinds];
  for (const { regions } of suspects) kinds.fill(undefined, regions.start, regions.end)[regions.start] = 'conflict';
  const remaining = (bounds: readonly number[]): number[] =>
    bounds.filter((_, region) => region === kinds.length || kinds[region]);
  const remainingKinds = kinds.filter((kind) => kind !== undefined);
  return new Cut(
    cut.texts,
    remainingKinds,
    mapVersions(cut.bounds, remaining),
    mapVersions(cut.offsets, remaining),
    cut.minimal,
  );
}

/** Notes where a clean merge looks wrong. With `strict`, those places also become conflicts. */
export function withWarnings(draft: Draft, strict: boolean): Draft {
  const { cut } = draft;
  const suspects: Suspect[] = [];
  for (let region = 0; region < cut.kinds.length; ) {
    const suspect = suspectFrom(cut, region);
    if (suspect) suspects.push(suspect);
    region = suspect?.regions.end ?? region + 1;
  }
  if (suspects.length === 0) return draft;
  const notes = [...draft.notes, ...suspects.map(({ note }) => note)];
  return { ...draft, cut: strict ? asConflicts(cut, suspects) : cut, notes };
}
