import type { Range } from '../../align/range.js';
import { mapVersions } from '../../diff3/versions.js';
import { CutBuilder } from '../../text/cut.js';
import type { Cut, Draft, Note } from '../../text/draft.js';
import { duplicateAddition } from './duplicate-addition.js';
import { repeatedLines } from './repeated-lines.js';

interface Suspect {
  readonly note: Note;
  /** The region numbers that it covers. */
  readonly regions: Range;
}

/** Further apart than this many base lines, the same line on both sides is usually meant twice. */
const MAX_DISTANCE = 6;

/** Checks a one-sided change against those of the other side that follow it, up to the next conflict. */
function suspectFrom(cut: Cut, first: number): Suspect | undefined {
  const { regions, offsets } = cut;
  const { kind, base } = regions[first];
  if (kind !== 'ours' && kind !== 'theirs') return undefined;
  for (let second = first + 2; second < regions.length; second += 2) {
    const next = regions[second];
    const isNear = next.base.start - base.end <= MAX_DISTANCE;
    if (next.kind === 'conflict' || (!isNear && second > first + 2)) break;
    if (next.kind === kind || next.kind === 'same') continue;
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
  const builder = new CutBuilder();
  const endByStart = new Map(suspects.map(({ regions }) => [regions.start, regions.end]));
  for (let start = 0, end = 0; start < cut.regions.length; start = end) {
    end = endByStart.get(start) ?? start + 1;
    builder.add(
      endByStart.has(start) ? 'conflict' : cut.regions[start].kind,
      mapVersions(cut.regions[end - 1], (lines) => lines.end),
      mapVersions(cut.offsets, (offsets) => offsets[end]),
    );
  }
  return builder.finish(cut.texts, cut.minimal);
}

/** Notes where a clean merge looks wrong. With `strict`, those places also become conflicts. */
export function withWarnings(draft: Draft, strict: boolean): Draft {
  const { cut } = draft;
  const suspects: Suspect[] = [];
  for (let region = 0; region < cut.regions.length; ) {
    const suspect = suspectFrom(cut, region);
    if (suspect) suspects.push(suspect);
    region = suspect?.regions.end ?? region + 1;
  }
  if (suspects.length === 0) return draft;
  const notes = [...draft.notes, ...suspects.map(({ note }) => note)];
  return { ...draft, cut: strict ? asConflicts(cut, suspects) : cut, notes };
}
