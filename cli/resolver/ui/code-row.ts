import { displayLine, widthOf } from '../state/display-text.js';
import type { ChangeRow } from '../state/result-rows.js';
import { breaksOf, roomForCode } from '../state/wrapping.js';
import { bold, type Color, dim, plain, type Row, type Span, sliceRow, widthOfRow } from './style.js';

export interface Gutter {
  /** The columns of a line number. */
  readonly digits: number;
  readonly width: number;
  /** The first column of the code that is in view. */
  readonly pan: number;
  /** The width that lines are wrapped to, if they are. */
  readonly wrapAt: number | undefined;
}

/** Marks an edge that cuts the line, and stands out if a change lies beyond it. */
function edge(text: string, hidden: Row): Span {
  const change = hidden.find(({ emphasis }) => emphasis === 'inverse');
  return change ? { ...change, text } : dim(text);
}

function spansBeyond(row: Row, column: number): Row {
  let end = 0;
  return row.filter(({ text }) => {
    end += widthOf(text);
    return end > column;
  });
}

/** One row of a wrapped line. It is blank where another pane needs more rows for its line. */
function wrappedRow(number: Span, sign: Span, code: Row, breaks: readonly number[], part: number): Row {
  if (part >= breaks.length) return [];
  const label = part === 0 ? number : dim('↪'.padStart(number.text.length));
  return [
    label,
    plain(' '),
    sign,
    plain(' '),
    ...sliceRow(code, breaks[part], breaks[part + 1] ?? Number.POSITIVE_INFINITY),
  ];
}

/** A line number, a sign, and as much of the line as fits. */
export function codeRow(number: Span, sign: Span, code: Row, gutter: Gutter, part: number): Row {
  const { digits, width, pan, wrapAt } = gutter;
  const label = { ...number, text: number.text.padStart(digits) };
  if (wrapAt) return wrappedRow(label, sign, code, breaksOf(code.map(({ text }) => text).join(''), wrapAt), part);
  const room = roomForCode(width, digits);
  const length = widthOfRow(code);
  const isCut = length > pan + room;
  const end = isCut ? pan + room - 1 : length;
  const before = sliceRow(code, 0, pan);
  return [
    label,
    { text: ' ' },
    sign,
    before.some(({ text }) => text.trim()) ? edge('‹', before) : { text: ' ' },
    ...sliceRow(code, pan, end),
    ...(isCut ? [edge('›', spansBeyond(code, end))] : []),
  ];
}

/** A row of a diff, whose added lines have the colour of the side that added them. */
export function changeRow({ sign, line, number, part }: ChangeRow, added: Color | undefined, gutter: Gutter): Row {
  const color = sign === '+' ? added : sign === '-' ? 'base' : undefined;
  return codeRow(
    dim(sign === '⋯' ? '' : `${number}`),
    bold(sign, color),
    [plain(displayLine(line), color)],
    gutter,
    part,
  );
}
