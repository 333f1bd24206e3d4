// From users' text to characters whose width on a terminal is known.
import { isUtf8 } from 'node:buffer';
import stringWidth from 'string-width';
import { visible } from '../../output.js';
import { withoutEnding } from '../file/text.js';

const TAB_WIDTH = 4;
const ASCII = /^[ -~\t]*$/;
/** One column a character: ASCII, arrows and the lines that boxes are drawn with. */
const PLAIN = /^[ -~\t←-↓─-╿]*$/;
/** Take no room or break the line, and so could hide a difference. Joiners and marks belong to the letter before. */
const INVISIBLE =
  /[\u00ad\u061c\u180e\u200b\u200e\u200f\u2028\u2029\u2060-\u2065\u206a-\u206f\ufeff]|(?<=^|\s)[\p{Mn}\p{Me}\p{Cf}]/gu;
/** Segmenting takes time that grows with the square of the length, so long lines go in pieces. */
const PIECE = /[ -~\t]+(?![^ -~\t])|.{1,64}(?:\u200d.|\p{M}|\p{Emoji_Modifier})*/gsu;

const segmenter = new Intl.Segmenter();
const widths = new Map<string, number>();

function widthOfGrapheme(grapheme: string): number {
  if (!widths.has(grapheme)) widths.set(grapheme, Math.max(1, stringWidth(grapheme)));
  return widths.get(grapheme) ?? 1;
}

function* graphemesOf(text: string): Generator<string> {
  for (const [piece] of text.matchAll(PIECE)) {
    if (PLAIN.test(piece)) yield* piece;
    else for (const { segment } of segmenter.segment(piece)) yield segment;
  }
}

/** In columns, for text that has been made printable. */
export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
  let width = 0;
  for (const grapheme of graphemesOf(text)) width += widthOfGrapheme(grapheme);
  return width;
}

/** The columns from `start` up to `end`. Half a wide character becomes a space. */
export function sliceColumns(text: string, start: number, end: number): string {
  if (PLAIN.test(text)) return text.slice(Math.max(0, start), Math.max(0, end));
  let sliced = '';
  let column = 0;
  for (const grapheme of graphemesOf(text)) {
    if (column >= end) break;
    const next = column + widthOfGrapheme(grapheme);
    if (column >= start && next <= end) sliced += grapheme;
    else if (next > start) sliced += ' '.repeat(Math.min(next, end) - Math.max(column, start));
    column = next;
  }
  return sliced;
}

/** Spells out whatever a terminal would obey or hide. */
export function printable(text: string): string {
  return visible(text).replace(INVISIBLE, (hidden) => `<${hidden.codePointAt(0)?.toString(16).toUpperCase()}>`);
}

/** A line of a file, read as UTF-8 or else as Latin-1. A tab is repeated for each column that it fills. */
export function displayLine(line: string): string {
  const bare = withoutEnding(line);
  const bytes = ASCII.test(bare) ? undefined : Buffer.from(bare, 'latin1');
  const text = bytes && isUtf8(bytes) ? bytes.toString() : bare;
  return text
    .split('\t')
    .map((part) => (bytes ? printable(part) : part))
    .map((part, index, parts) =>
      index < parts.length - 1 ? part + '\t'.repeat(TAB_WIDTH - (widthOf(part) % TAB_WIDTH)) : part,
    )
    .join('');
}

/** Shortens a name, keeping its start or, for a path, its end. */
export function shorten(text: string, width: number, keep: 'start' | 'end' = 'start'): string {
  const full = widthOf(text);
  if (full <= width) return text;
  return keep === 'start' ? `${sliceColumns(text, 0, width - 1)}…` : `…${sliceColumns(text, full - width + 1, full)}`;
}

/** Breaks a sentence into printable rows, at spaces where it can. */
export function wrap(sentence: string, width: number): string[] {
  const rows: string[] = [];
  let rest = printable(sentence).trim();
  while (widthOf(rest) > Math.max(width, 2)) {
    const fitting = sliceColumns(rest, 0, Math.max(width, 2)).trimEnd();
    const end = rest[fitting.length] === ' ' || !fitting.includes(' ') ? fitting.length : fitting.lastIndexOf(' ');
    rows.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return [...rows, rest];
}
