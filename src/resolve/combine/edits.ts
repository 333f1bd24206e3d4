// In diff3, two edits conflict even if they only touch. Here both are applied, and only overlaps need settling.
import { lengthOf, type Range } from '../../align/range.js';
import { diff } from '../../align/sequences.js';
import { mapVersions, opposite, type Side, trivialSide, type Versions } from '../../diff3/versions.js';
import { hasWord, type Lines, sameLines } from '../lexical/lines.js';
import { memoize } from '../memoize.js';

/** A range of the base's lines or words, and what one side put there. */
export interface SideEdit extends Range {
  readonly side: Side;
  readonly added: Lines;
}

/** Edits that must be decided together, and the range of the base that they cover. */
interface EditGroup {
  readonly start: number;
  end: number;
  readonly edits: SideEdit[];
}

/** Decides a stretch that both sides changed differently, or gives up. */
export type SettleOverlap = (overlap: Versions<Lines>) => Lines | undefined;

function findEdits(versions: Versions<Lines>, side: Side): SideEdit[] {
  const { hunks } = diff(versions.base, versions[side]);
  return hunks.map(({ a, b }) => ({ ...a, side, added: versions[side].slice(b.start, b.end) }));
}

/** Each side's edits of the base, in order. */
export const editsOf = /* @__PURE__ */ memoize((versions: Versions<Lines>) => ({
  ours: findEdits(versions, 'ours'),
  theirs: findEdits(versions, 'theirs'),
}));

/**
 * True if two edits that touch cannot simply both be applied: they are insertions at one place, whose order is unknown,
 * or they add the same text, which would come out twice.
 */
function interfere(first: SideEdit, second: SideEdit): boolean {
  const added = new Set(first.added.filter(hasWord));
  return lengthOf(first) + lengthOf(second) === 0 || second.added.some((item) => added.has(item));
}

function groupOverlapping({ ours, theirs }: Record<Side, SideEdit[]>): EditGroup[] {
  const groups: EditGroup[] = [];
  const latest: Partial<Record<Side, SideEdit>> = {};
  for (const edit of [...ours, ...theirs].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const group = groups.at(-1);
    const otherSide = latest[opposite(edit.side)];
    if (group && (edit.start < group.end || (otherSide?.end === edit.start && interfere(otherSide, edit)))) {
      group.edits.push(edit);
      group.end = Math.max(group.end, edit.end);
    } else groups.push({ start: edit.start, end: edit.end, edits: [edit] });
    latest[edit.side] = edit;
  }
  return groups;
}

/** The range of the base, with these edits made. They are in order and do not overlap. */
function applyEdits(base: Lines, range: Range, edits: readonly Omit<SideEdit, 'side'>[]): string[] {
  const pieces = edits.flatMap((edit, at) => [base.slice(edits[at - 1]?.end ?? range.start, edit.start), edit.added]);
  return [...pieces, base.slice(edits.at(-1)?.end ?? range.start, range.end)].flat();
}

/** The base with both sides' edits made. Undefined if `settle` gives up on an overlap. */
export function combineEdits(versions: Versions<Lines>, settle?: SettleOverlap): Lines | undefined {
  const { base } = versions;
  const settled: Omit<SideEdit, 'side'>[] = [];
  for (const group of groupOverlapping(editsOf(versions))) {
    const overlap = mapVersions(versions, (_, version) => {
      const own = group.edits.filter(({ side }) => side === version);
      return applyEdits(base, group, own);
    });
    const side = trivialSide(overlap, sameLines);
    const added = side ? overlap[side] : settle?.(overlap);
    if (!added) return undefined;
    settled.push({ ...group, added });
  }
  return applyEdits(base, { start: 0, end: base.length }, settled);
}
