// diff3 calls edits that touch a conflict. Here they are applied one after the other, and only overlaps are in doubt.
import { lengthOf, type Range } from '../../align/range.js';
import { diff } from '../../align/sequences.js';
import { mapVersions, opposite, type Side, trivialSide, type Versions } from '../../diff3/versions.js';
import { once } from '../once.js';
import { hasWord, type Lines, sameLines } from '../syntax/lines.js';

/** A range of the base's lines or words, and what one side put there. */
export interface Edit extends Range {
  readonly side: Side;
  readonly added: Lines;
}

/** Edits that must be decided together, and the range of the base that they cover. */
interface Group {
  readonly start: number;
  end: number;
  readonly edits: Edit[];
}

/** Decides a stretch that both sides changed differently, or gives up. */
export type SettleOverlap = (overlap: Versions<Lines>) => Lines | undefined;

function findEdits(versions: Versions<Lines>, side: Side): Edit[] {
  const { hunks } = diff(versions.base, versions[side]);
  return hunks.map(({ a, b }) => ({ ...a, side, added: versions[side].slice(b.start, b.end) }));
}

/** Each side's edits of the base, in order. */
export const editsOf = /* @__PURE__ */ once((versions: Versions<Lines>) => ({
  ours: findEdits(versions, 'ours'),
  theirs: findEdits(versions, 'theirs'),
}));

/** For edits that touch: two insertions have no order, and text that both add would come out twice. */
function interfere(first: Edit, second: Edit): boolean {
  const added = new Set(first.added.filter(hasWord));
  return lengthOf(first) + lengthOf(second) === 0 || second.added.some((item) => added.has(item));
}

function groupOverlapping({ ours, theirs }: Record<Side, Edit[]>): Group[] {
  const groups: Group[] = [];
  const latest: Partial<Record<Side, Edit>> = {};
  for (const edit of [...ours, ...theirs].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const group = groups.at(-1);
    const rival = latest[opposite(edit.side)];
    if (group && (edit.start < group.end || (rival?.end === edit.start && interfere(rival, edit)))) {
      group.edits.push(edit);
      group.end = Math.max(group.end, edit.end);
    } else groups.push({ start: edit.start, end: edit.end, edits: [edit] });
    latest[edit.side] = edit;
  }
  return groups;
}

/** The range of the base, with these edits made. They are in order and do not overlap. */
function applyEdits(base: Lines, range: Range, edits: readonly Omit<Edit, 'side'>[]): string[] {
  const pieces = edits.flatMap((edit, at) => [base.slice(edits[at - 1]?.end ?? range.start, edit.start), edit.added]);
  return [...pieces, base.slice(edits.at(-1)?.end ?? range.start, range.end)].flat();
}

/** The base with both sides' edits made. Undefined if `settle` gives up on an overlap. */
export function combineEdits(versions: Versions<Lines>, settle?: SettleOverlap): Lines | undefined {
  const { base } = versions;
  const settled: Omit<Edit, 'side'>[] = [];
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
