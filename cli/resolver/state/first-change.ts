// The first line and column at which a conflict's versions differ. A pane too small for the conflict opens there.
import type { Versions } from 'plait-merge';
import type { TextConflict } from '../file/text-draft.js';
import { mapSides } from '../file/versions.js';
import { memo } from '../memo.js';
import { displayLine, widthOf } from './display-text.js';

export interface FirstChange {
  readonly line: Versions<number>;
  /** Left of this column, the versions have only indentation or the same text. */
  readonly column: number;
  /** The columns of the longest line. */
  readonly width: number;
}

function commonStart(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);

function firstColumn(versions: readonly (readonly string[])[]): number {
  const [first] = versions;
  const columns = versions.every(({ length }) => length === first.length)
    ? versions.flatMap((lines) =>
        lines.flatMap((line, at) => (line === first[at] ? [] : widthOf(line.slice(0, commonStart(line, first[at]))))),
      )
    : versions
        .flat()
        .map((line) => line.search(/\S/))
        .filter((indent) => indent >= 0);
  return columns.length > 0 ? least(columns) : 0;
}

export const firstChangeOf = memo((conflict: TextConflict): FirstChange => {
  const { base, ours, theirs } = conflict;
  const sides = mapSides((side) =>
    commonStart(conflict[side].lines, (base ?? (side === 'ours' ? theirs : ours)).lines),
  );
  const shown = [ours, theirs, base].flatMap((section) => (section ? [section.lines.map(displayLine)] : []));
  return {
    // The side that changed less is the one to read against the base.
    line: { ...sides, base: Math.max(sides.ours, sides.theirs) },
    column: firstColumn(shown),
    width: shown.flat().reduce((width, line) => Math.max(width, widthOf(line)), 0),
  };
});
