import { CR, countLines, LF, lineFeedBits, viewOf } from '../lines/scan.js';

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

export function hasOtherEnding(text: DataView, ending: LineEnding, start = 0, end: number = text.byteLength): boolean {
  const wantsCr = ending === 'CRLF';
  for (let at = start; at < end; at++) {
    while (at + 4 < end && lineFeedBits(text.getInt32(at, true)) === 0) at += 4;
    if (text.getUint8(at) === LF && (at > 0 && text.getUint8(at - 1) === CR) !== wantsCr) return true;
  }
  return false;
}

/** Returns how many bytes it wrote. Apart from its caller, so that V8 has no code after the loop to bail out of. */
function convertInto(target: DataView, text: DataView, wantsCr: boolean): number {
  const end = text.byteLength;
  let length = 0;
  for (let at = 0; at < end; at++) {
    for (; at + 4 < end && lineFeedBits(text.getInt32(at, true)) === 0; at += 4, length += 4) {
      target.setInt32(length, text.getInt32(at, true), true);
    }
    const byte = text.getUint8(at);
    if (byte === LF && at > 0 && text.getUint8(at - 1) === CR) length--;
    if (byte === LF && wantsCr) target.setUint8(length++, CR);
    target.setUint8(length++, byte);
  }
  return length;
}

export function withEndings(text: Uint8Array, ending: LineEnding): Uint8Array {
  const wantsCr = ending === 'CRLF';
  if (!wantsCr && text.indexOf(CR) < 0) return text;
  const converted = new Uint8Array(text.length + (wantsCr ? countLines(viewOf(text)) : 0));
  return converted.subarray(0, convertInto(viewOf(converted), viewOf(text), wantsCr));
}
