// The rows of the panes of ours, the base and theirs. Lines count from the conflict's first, so context above it is negative.
import type { Versions } from 'plait-merge';
import { endingOf, VERSIONS, type Version } from '#internal';
import type { Lines } from '../file/byte-lines.js';
import type { TextConflict } from '../file/text-draft.js';
import { mapVersions } from '../file/versions.js';
import { memo, memoWith } from '../memo.js';
import { displayLine } from './display-text.js';
import { breaksOf, indexRows, ONE_ROW_EACH, type RowIndex } from './wrapping.js';

const ENDING_NAMES: Record<string, string> = { '\n': '', '\r\n': '^M', '': ' (no line ending)' };
/** More lines of context than any pane shows. */
const CONTEXT_LINES = 200;

/** A conflict's lines as they are shown. Line endings are shown only where they may be the difference. */
export const shownLinesOf = memo((conflict: TextConflict): Versions<string[]> => {
  const lines = mapVersions((version): Lines => conflict[version]?.lines ?? []);
  const showsEndings = new Set(lines.base.concat(lines.ours, lines.theirs).map(endingOf)).size > 1;
  const textOf = (line: string): string => displayLine(line) + (showsEndings ? ENDING_NAMES[endingOf(line)] : '');
  return mapVersions((version) => lines[version].map(textOf));
});

/** A version with no lines in the conflict has one that says so. */
export function lineCountOf(conflict: TextConflict, version: Version): number {
  return Math.max(1, conflict[version]?.lines.length ?? 0);
}

/** Where a line of a pane is in the whole version. */
export function indexInWhole(conflict: TextConflict, version: Version, line: number): number {
  const { lines = [], start = 0 } = conflict[version] ?? {};
  return start + line - (line > 0 && lines.length === 0 ? 1 : 0);
}

function textAt(conflict: TextConflict, version: Version, line: number): string {
  if (line >= 0 && line < lineCountOf(conflict, version)) return shownLinesOf(conflict)[version][line] ?? '';
  return displayLine(conflict[version]?.whole[indexInWhole(conflict, version, line)] ?? '');
}

/** Each line takes as many rows as the longest of `versions` needs for it, which keeps their panes in step. */
function indexInStep(conflict: TextConflict, versions: readonly Version[], room: number): RowIndex {
  const count = Math.max(...versions.map((version) => lineCountOf(conflict, version))) + 2 * CONTEXT_LINES;
  const index = indexRows(count, (line) =>
    Math.max(...versions.map((version) => breaksOf(textAt(conflict, version, line - CONTEXT_LINES), room).length)),
  );
  const above = index.rowOf(CONTEXT_LINES);
  return {
    rowOf: (line) => index.rowOf(line + CONTEXT_LINES) - above,
    lineAt(row) {
      const { line, part } = index.lineAt(row + above);
      return { line: line - CONTEXT_LINES, part };
    },
  };
}

const indexSideBySide = memoWith((conflict: TextConflict, room: number) => {
  const index = indexInStep(conflict, VERSIONS, room);
  return mapVersions(() => index);
});
const indexStacked = memoWith((conflict: TextConflict, room: number) =>
  mapVersions((version) => indexInStep(conflict, [version], room)),
);

/** `room` is the width that lines are wrapped to, if they are. */
export function sideRowsOf(
  conflict: TextConflict | undefined,
  room: number | undefined,
  isSideBySide: boolean,
): Versions<RowIndex> {
  if (!conflict || room === undefined) return mapVersions(() => ONE_ROW_EACH);
  return (isSideBySide ? indexSideBySide : indexStacked)(conflict, room);
}
