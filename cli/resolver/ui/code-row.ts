import { widthOf } from '../state/display-text.js';
import { dim, type Row, type Span, sliceRow, widthOfRow } from './style.js';

export interface Gutter {
  /** The columns of a line number. */
  readonly digits: number;
  readonly width: number;
  /** The first column of the code that is in view. */
  readonly pan: number;
}

export function digitsOf(lastNumber: number): number {
  return Math.max(3, String(lastNumber).length + 1);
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

/** A line number, a sign, and as much of the line as fits. */
export function codeRow(number: Span, sign: Span, code: Row, { digits, width, pan }: Gutter): Row {
  const room = width - digits - 3;
  const length = widthOfRow(code);
  const isCut = length > pan + room;
  const end = isCut ? pan + room - 1 : length;
  const before = sliceRow(code, 0, pan);
  return [
    { ...number, text: number.text.padStart(digits) },
    { text: ' ' },
    sign,
    before.some(({ text }) => text.trim()) ? edge('‹', before) : { text: ' ' },
    ...sliceRow(code, pan, end),
    ...(isCut ? [edge('›', spansBeyond(code, end))] : []),
  ];
}
