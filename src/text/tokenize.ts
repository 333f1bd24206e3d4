import { type Lines, LineTable } from './line-table.js';
import { lineEnd, lineStart, matchBackward, matchForward, viewOf } from './scan.js';
import type { Whitespace } from './types.js';
import { unifyWhitespace } from './whitespace.js';

/** How many bytes, in whole lines, are left out at the start and at the end of every text. */
export interface SharedEnds {
  readonly head: number;
  readonly tail: number;
}

export const NO_SHARED_ENDS: SharedEnds = { head: 0, tail: 0 };

/** This much of the shared end is read anyway, as room for the last hunk to slide down into. */
const SLIDING_ROOM = 192;

/** The lines that all texts start and end with, which need not be hashed or aligned. */
export function findSharedEnds([first, ...others]: readonly Uint8Array[]): SharedEnds {
  const firstView = viewOf(first);
  let head = first.length;
  let tail = first.length;
  for (const other of others) {
    const view = viewOf(other);
    const shorter = Math.min(first.length, other.length);
    const prefix = matchForward(firstView, 0, view, 0, shorter);
    head = Math.min(head, prefix);
    if (prefix < Math.max(first.length, other.length)) {
      tail = matchBackward(firstView, view, Math.min(tail, shorter - prefix));
    }
  }
  const tailStart = lineEnd(first, Math.max(head, first.length - tail) + SLIDING_ROOM);
  return { head: lineStart(first, head), tail: first.length - tailStart };
}

/** The lines of each text between the shared ends, as scratch arrays. */
export function tokenizeLines(
  texts: readonly Uint8Array[],
  { head, tail }: SharedEnds,
  whitespace?: Whitespace,
): { lines: Lines[]; alphabet: number } {
  const total = texts.reduce((sum, text) => sum + text.length - head - tail, 0);
  const table = new LineTable(texts[0].length - head - tail, total);
  for (const text of texts) table.add(viewOf(text), { start: head, end: text.length - tail });
  const lines = texts.map((_, text) => table.lines(text));
  if (whitespace) unifyWhitespace(texts, lines, whitespace);
  return { lines, alphabet: table.alphabet };
}
