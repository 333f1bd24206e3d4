// Sides and states have the terminal's own colours, and never as a background, so that every theme stays readable. Colour
// only repeats what a sign or a word says.
// The codes are written here because Ink's would vanish wherever CI is set.
import { sliceColumns, widthOf } from '../state/display-text.js';

/** Theirs is bright magenta, because the plain one is hard to read in Ubuntu's and Windows' default dark themes. */
const COLORS = { ours: 36, theirs: 95, base: 31, settled: 32, open: 33 } as const;
/** Muted mid-tones from the fixed part of the 256 colours: each has a contrast of over 3.5 with both black and white. */
const TINTS = { keyword: '38;5;67', string: '38;5;65', constant: '38;5;101', comment: '38;5;244' } as const;
const EMPHASES = { bold: [1], dim: [2], inverse: [7], match: [4, 7] } as const;

/** The codes of the colours that a terminal has. */
export type Palette = Readonly<Partial<Record<Color, string | number>>>;

export const PALETTES = { none: {}, basic: COLORS, full: { ...COLORS, ...TINTS } } satisfies Record<string, Palette>;

export type Color = keyof typeof COLORS | keyof typeof TINTS;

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

export function paint(row: Row, palette: Palette): string {
  return row
    .map(({ text, color, emphasis }) => {
      const codes = [...(emphasis ? EMPHASES[emphasis] : []), color && palette[color]].filter(Boolean);
      const shown = text.replaceAll('\t', ' ');
      return codes.length > 0 ? `${codes.map((code) => `\x1b[${code}m`).join('')}${shown}\x1b[0m` : shown;
    })
    .join('');
}
