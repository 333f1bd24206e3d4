// Only the terminal's own palette is used, and never as a background, so that every theme stays readable. Colour only
// repeats what a sign or a word says. The codes are written here because Ink's would vanish wherever CI is set.
import { sliceColumns, widthOf } from '../state/display-text.js';

const COLORS = { ours: 36, theirs: 35, base: 31, settled: 32, open: 33 } as const;
const EMPHASES = { bold: 1, dim: 2, inverse: 7 } as const;

export type Color = keyof typeof COLORS;

export interface Span {
  /** Printable. A tab fills one column. */
  readonly text: string;
  readonly color?: Color;
  readonly emphasis?: keyof typeof EMPHASES;
}

export type Row = readonly Span[];

export const plain = (text: string, color?: Color): Span => ({ text, color });
export const bold = (text: string, color?: Color): Span => ({ text, color, emphasis: 'bold' });
export const dim = (text: string): Span => ({ text, emphasis: 'dim' });

export function widthOfRow(row: Row): number {
  return row.reduce((width, { text }) => width + widthOf(text), 0);
}

/** The columns from `start` up to `end`. */
export function sliceRow(row: Row, start: number, end: number): Row {
  const sliced: Span[] = [];
  let column = 0;
  for (const span of row) {
    if (column >= end) break;
    const width = widthOf(span.text);
    const isWhole = start <= column && column + width <= end;
    const text = isWhole ? span.text : sliceColumns(span.text, start - column, end - column);
    if (text) sliced.push({ ...span, text });
    column += width;
  }
  return sliced;
}

/** Cut with an ellipsis if it is too wide. */
export function fitRow(row: Row, width: number): Row {
  return widthOfRow(row) <= width ? row : [...sliceRow(row, 0, width - 1), dim('…')];
}

/** With `right` at the right edge, and `left` cut to make room. */
export function spread(left: Row, right: Row, width: number, filler = ' '): Row {
  const fitted = fitRow(left, Math.max(1, width - widthOfRow(right) - 1));
  return [...fitted, dim(filler.repeat(Math.max(0, width - widthOfRow(fitted) - widthOfRow(right)))), ...right];
}

export function paint(row: Row, hasColor: boolean): string {
  return row
    .map(({ text, color, emphasis }) => {
      const codes = [emphasis && EMPHASES[emphasis], hasColor && color && COLORS[color]].filter(Boolean);
      const shown = text.replaceAll('\t', ' ');
      return codes.length > 0 ? `${codes.map((code) => `\x1b[${code}m`).join('')}${shown}\x1b[0m` : shown;
    })
    .join('');
}
