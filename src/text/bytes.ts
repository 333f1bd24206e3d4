import { matchForward, viewOf } from './lines/scan.js';

/** Git looks this far for a NUL before it calls a file text. */
const BINARY_PROBE_LENGTH = 8000;

/** Also true of a `Uint8Array` from another realm, such as a test runner's sandbox. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

export function isBinary(bytes: Uint8Array): boolean {
  return (bytes.length > BINARY_PROBE_LENGTH ? bytes.subarray(0, BINARY_PROBE_LENGTH) : bytes).indexOf(0) >= 0;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && matchForward(viewOf(a), 0, viewOf(b), 0, a.length) === a.length;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Below this, a loop is faster than making a view to copy from. */
const SHORT_COPY = 48;

export function copyBytes(source: Uint8Array, start: number, length: number, target: Uint8Array, at: number): void {
  if (length < SHORT_COPY) for (let i = 0; i < length; i++) target[at + i] = source[start + i];
  else target.set(new Uint8Array(source.buffer, source.byteOffset + start, length), at);
}

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Guesses that the text is nearly all ASCII, because measuring it first takes longer than encoding it. */
function encodeUtf8(text: string): Uint8Array {
  encoder ??= new TextEncoder();
  const guess = new Uint8Array(text.length + (text.length >> 5));
  const { read, written } = encoder.encodeInto(text, guess);
  const start = written === guess.length ? guess : guess.subarray(0, written);
  return read === text.length ? start : concatBytes([start, encoder.encode(text.slice(read))]);
}

/** Encodes the text between lone surrogates as UTF-8, and each of those with `encodeSurrogate`. */
export function encodeAroundSurrogates(text: string, encodeSurrogate: (unit: number) => Uint8Array): Uint8Array {
  if (text.isWellFormed()) return encodeUtf8(text);
  const pieces = text.split(/(\p{Surrogate})/u);
  return concatBytes(
    pieces.map((piece, index) => (index % 2 ? encodeSurrogate(piece.charCodeAt(0)) : encodeUtf8(piece))),
  );
}

/** UTF-8, in which a lone surrogate takes three bytes like any other code point (WTF-8), so that none is lost. */
export function encodeText(text: string): Uint8Array {
  return encodeAroundSurrogates(text, (unit) => Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)));
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** The reverse of `encodeText`. Bytes that it cannot have written become U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const whole = decoder.decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  let text = '';
  let done = 0;
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, at + 1)) {
    if ((bytes[at + 1] & 0xe0) !== 0xa0 || (bytes[at + 2] & 0xc0) !== 0x80) continue;
    text += decoder.decode(bytes.subarray(done, at));
    text += String.fromCharCode(0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f));
    done = at + 3;
  }
  return text + decoder.decode(bytes.subarray(done));
}

/** Few enough to pass as arguments. */
const UNITS_PER_CALL = 4096;

/** One character for each byte or 16-bit unit, whatever its value. */
export function stringFromUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_PER_CALL));
  }
  return text;
}
