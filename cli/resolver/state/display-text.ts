// Turns users' text into printable characters whose width on a terminal is known.
import { isUtf8 } from 'node:buffer';
import stringWidth from 'string-width';
import { withoutEnding } from '#internal';
import { visible } from '../../output.js';

const TAB_WIDTH = 4;
const ASCII = /^[ -~\t]*$/;
/** Latin, Greek and Cyrillic letters, arrows, the lines that boxes are drawn with, and the screen's own signs. */
const ONE_COLUMN = ' -~\\t\\u00a0-\\u02ff\\u0370-\\u0482←-↓─-╿…‹›⋯↪▸○●✓';
const PLAIN = new RegExp(`^[${ONE_COLUMN}]*$`);
/** Characters that have no width or break the line could hide a difference. Joiners and marks after a letter do not. */
const INVISIBLE =
  /[\u00ad\u061c\u180e\u200b\u200e\u200f\u2028\u2029\u2060-\u2065\u206a-\u206f\ufeff]|(?<=^|\s)[\p{Mn}\p{Me}\p{Cf}]/gu;
/** Up to 64 other characters, and the one before that they may combine with. Segmenting more takes quadratic time. */
const INTRICATE = new RegExp(`.?[^${ONE_COLUMN}]{1,64}(?:\\u200d.|\\p{M}|\\p{Emoji_Modifier})*`, 'gsu');

/** A run of plain characters, which can be cut anywhere, or one grapheme, which cannot. */
interface Piece {
  readonly text: string;
  readonly width: number;
  readonly isPlain?: boolean;
}

const LONG_TEXT = 2000;
const MOST_LONG_TEXTS = 256;

/** Caches a function that every frame calls. Only long texts cost enough to be worth keeping. */
export function memoLong<Value>(compute: (text: string) => Value): (text: string) => Value {
  const values = new Map<string, Value>();
  return (text) => {
    if (text.length < LONG_TEXT) return compute(text);
    if (values.size > MOST_LONG_TEXTS) values.clear();
    if (!values.has(text)) values.set(text, compute(text));
    return values.get(text) as Value;
  };
}

const isPlain = memoLong((text) => PLAIN.test(text));
let segmenter: Intl.Segmenter | undefined;
const graphemesByRun = new Map<string, readonly Piece[]>();

function graphemesOf(run: string): readonly Piece[] {
  segmenter ??= new Intl.Segmenter();
  const graphemes =
    graphemesByRun.get(run) ??
    Array.from(segmenter.segment(run), ({ segment }) => ({ text: segment, width: Math.max(1, stringWidth(segment)) }));
  graphemesByRun.set(run, graphemes);
  return graphemes;
}

export function* piecesOf(text: string): Generator<Piece> {
  const plain = (text: string): Piece => ({ text, width: text.length, isPlain: true });
  let done = 0;
  for (const { 0: run, index } of isPlain(text) ? [] : text.matchAll(INTRICATE)) {
    yield plain(text.slice(done, index));
    yield* graphemesOf(run);
    done = index + run.length;
  }
  yield plain(text.slice(done));
}

/** In columns, for text that has been made printable. */
export const widthOf = memoLong((text): number => {
  if (isPlain(text)) return text.length;
  let width = 0;
  for (const piece of piecesOf(text)) width += piece.width;
  return width;
});

/** The columns from `start` up to `end`. Half a wide character becomes a space. */
export function sliceColumns(text: string, start: number, end: number): string {
  let sliced = '';
  let column = 0;
  for (const piece of piecesOf(text)) {
    if (column >= end) break;
    const [from, to] = [Math.max(0, start - column), Math.min(piece.width, end - column)];
    if (piece.isPlain) sliced += piece.text.slice(from, to);
    else sliced += to - from === piece.width ? piece.text : ' '.repeat(Math.max(0, to - from));
    column += piece.width;
  }
  return sliced;
}

/** Spells out whatever a terminal would obey or hide. */
export function printable(text: string): string {
  return visible(text).replace(INVISIBLE, (hidden) => `<${hidden.codePointAt(0)?.toString(16).toUpperCase()}>`);
}

/** A line of a file, read as UTF-8 or else as Latin-1. A tab is repeated for each column that it fills. */
export const displayLine = memoLong((line): string => {
  const bare = withoutEnding(line);
  const bytes = ASCII.test(bare) ? undefined : Buffer.from(bare, 'latin1');
  if (!bytes && !bare.includes('\t')) return bare;
  const text = bytes && isUtf8(bytes) ? bytes.toString() : bare;
  return text
    .split('\t')
    .map((part) => (bytes ? printable(part) : part))
    .map((part, index, parts) =>
      index < parts.length - 1 ? part + '\t'.repeat(TAB_WIDTH - (widthOf(part) % TAB_WIDTH)) : part,
    )
    .join('');
});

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
