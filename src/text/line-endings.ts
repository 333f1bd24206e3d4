import type { Range } from '../align/range.js';
import { CR, countLines, LF, viewOf } from './scan.js';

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

export function hasOtherEnding(text: Uint8Array, ending: LineEnding, { start, end }: Range): boolean {
  const wantsCr = ending === 'CRLF';
  for (let at = start; at < end; at++) {
    if (text[at] === LF && (at > 0 && text[at - 1] === CR) !== wantsCr) return true;
  }
  return false;
}

/** Returns how many bytes it wrote. */
function convertInto(target: Uint8Array, text: Uint8Array, ending: LineEnding): number {
  const crsAfter = ending === 'CRLF' ? 1 : 0;
  let length = 0;
  for (let at = 0, previous = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte === LF) {
      length -= previous === CR ? 1 : 0;
      // The line feed overwrites this if none is wanted.
      target[length] = CR;
      length += crsAfter;
    }
    target[length++] = byte;
    previous = byte;
  }
  return length;
}

export function withEndings(text: Uint8Array, ending: LineEnding): Uint8Array {
  if (ending === 'LF' && text.indexOf(CR) < 0) return text;
  const converted = new Uint8Array(text.length + (ending === 'CRLF' ? countLines(viewOf(text)) : 0));
  return converted.subarray(0, convertInto(converted, text, ending));
}
