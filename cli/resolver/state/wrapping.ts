// Where a long line of code breaks when it is wrapped, and which row each line then starts on.
import { memoLong, piecesOf, widthOf } from './display-text.js';

const UNBROKEN: readonly number[] = [0];

const breaksByRoom = memoLong(() => new Map<number, readonly number[]>());

/** The column at which each row starts: after a space if that wastes little, and never inside a wide character. */
export function breaksOf(text: string, room: number): readonly number[] {
  if (widthOf(text) <= room) return UNBROKEN;
  const known = breaksByRoom(text);
  const breaks = known.get(room) ?? findBreaks(text, room);
  known.set(room, breaks);
  return breaks;
}

function findBreaks(text: string, room: number): number[] {
  const breaks = [0];
  let [column, start, afterSpace] = [0, 0, 0];
  function place(width: number, isSpace: boolean): void {
    if (column + width > start + room) {
      start = afterSpace > start + room / 2 ? afterSpace : column;
      breaks.push(start);
    }
    column += width;
    if (isSpace) afterSpace = column;
  }
  for (const { text: piece, width, isPlain } of piecesOf(text)) {
    if (isPlain) for (const character of piece) place(1, character === ' ');
    else place(width, false);
  }
  return breaks;
}

/** One row of a line. Unless lines are wrapped, `part` is 0. */
export interface LinePart {
  readonly line: number;
  readonly part: number;
}

/** The rows that consecutive lines take. */
export interface RowIndex {
  /** The first row of a line. For the line after the last, the number of rows. */
  rowOf(line: number): number;
  lineAt(row: number): LinePart;
}

export const ONE_ROW_EACH: RowIndex = { rowOf: (line) => line, lineAt: (row) => ({ line: row, part: 0 }) };

export function indexRows(count: number, heightOf: (line: number) => number): RowIndex {
  const starts = new Uint32Array(count + 1);
  for (let line = 0; line < count; line++) starts[line + 1] = starts[line] + heightOf(line);
  function lineAt(row: number): LinePart {
    let [line, after] = [0, count + 1];
    while (after - line > 1) {
      const middle = (line + after) >> 1;
      if (starts[middle] <= row) line = middle;
      else after = middle;
    }
    return { line, part: row - starts[line] };
  }
  return { rowOf: (line) => starts[line], lineAt };
}

/** The columns of a line number. */
export function digitsOf(lastNumber: number): number {
  return Math.max(3, String(lastNumber).length + 1);
}

/** The columns that a line number, a sign and their spaces leave for code. */
export function roomForCode(width: number, digits: number): number {
  return width - digits - 3;
}
