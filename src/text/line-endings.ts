import type { Range } from '../align/range.js';
import { CR, LF } from './scan.js';

export type LineEnding = 'LF' | 'CRLF';

/** The ending of the first line; undefined if there is no line feed. */
export function firstEnding(text: Uint8Array): LineEnding | undefined {
  const at = text.indexOf(LF);
  return at < 0 ? undefined : endingBefore(text, at + 1);
}

/** The ending of the last complete line before `offset`, or else of the first line. */
export function endingBefore(text: Uint8Array, offset: number): LineEnding | undefined {
  let at = offset - 1;
  while (at >= 0 && text[at] !== LF) at--;
  if (at < 0) return firstEnding(text);
  return at > 0 && text[at - 1] === CR ? 'CRLF' : 'LF';
}

/** How many lines end otherwise. */
export function countOtherEndings(
  text: Uint8Array,
  ending: LineEnding,
  { start, end }: Range = { start: 0, end: text.length },
): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (text[at] === LF && (text[at - 1] === CR) !== (ending === 'CRLF')) count++;
  }
  return count;
}

export function withEndings(text: Uint8Array, ending: LineEnding): Uint8Array {
  const converted = new Uint8Array(ending === 'CRLF' ? 2 * text.length : text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === CR && text[at + 1] === LF) continue;
    if (text[at] === LF && ending === 'CRLF') converted[length++] = CR;
    converted[length++] = text[at];
  }
  return converted.slice(0, length);
}
