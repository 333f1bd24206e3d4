import type { Range } from '../../align/range.js';
import { CR, countLines, LF, viewOf } from '../lines/scan.js';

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

/** Returns how many bytes it wrote. Apart from its caller, so that V8 has no code after the loop to bail out of. */
function convertInto(target: Uint8Array, text: Uint8Array, wantsCr: boolean): number {
  let length = 0;
  for (let at = 0, previous = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte === LF && previous === CR) length--;
    if (byte === LF && wantsCr) target[length++] = CR;
    target[length++] = byte;
    previous = byte;
  }
  return length;
}

export function withEndings(text: Uint8Array, ending: LineEnding): Uint8Array {
  const wantsCr = ending === 'CRLF';
  if (!wantsCr && text.indexOf(CR) < 0) return text;
  const converted = new Uint8Array(text.length + (wantsCr ? countLines(viewOf(text)) : 0));
  return converted.subarray(0, convertInto(converted, text, wantsCr));
}
