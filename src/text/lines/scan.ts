// Reading bytes a word at a time, which is several times faster than one at a time.

export const LF = 0x0a;
export const CR = 0x0d;

export function isLetterOrDigit(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The top bit of each byte of `word` that is a line feed. */
export function lineFeedBits(word: number): number {
  const zeroAtLineFeeds = word ^ 0x0a0a0a0a;
  return ~(((zeroAtLineFeeds & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | zeroAtLineFeeds | 0x7f7f7f7f);
}

/**
 * True only if eight bytes are equal. Doubles are the widest thing that JavaScript compares at once. Equal doubles
 * have equal bytes, except for 0 and -0; those, and NaN, are left to the callers' byte loops.
 */
function surelyEqual(a: DataView, aAt: number, b: DataView, bAt: number): boolean {
  const value = a.getFloat64(aAt, true);
  return value === b.getFloat64(bAt, true) && value !== 0;
}

/** How many bytes are equal from these offsets on, up to `limit`. */
export function matchForward(a: DataView, aStart: number, b: DataView, bStart: number, limit: number): number {
  let length = 0;
  while (length < limit) {
    while (length + 8 <= limit && surelyEqual(a, aStart + length, b, bStart + length)) length += 8;
    for (const stop = Math.min(length + 8, limit); length < stop; length++) {
      if (a.getUint8(aStart + length) !== b.getUint8(bStart + length)) return length;
    }
  }
  return length;
}

/** How many bytes are equal at the ends, up to `limit`. */
export function matchBackward(a: DataView, b: DataView, limit: number): number {
  const aEnd = a.byteLength;
  const bEnd = b.byteLength;
  let length = 0;
  while (length < limit) {
    while (length + 8 <= limit && surelyEqual(a, aEnd - length - 8, b, bEnd - length - 8)) length += 8;
    for (const stop = Math.min(length + 8, limit); length < stop; length++) {
      if (a.getUint8(aEnd - length - 1) !== b.getUint8(bEnd - length - 1)) return length;
    }
  }
  return length;
}

/** The lines that start in a range that itself starts a line. */
export function countLines(view: DataView, start = 0, end: number = view.byteLength): number {
  let count = end > start && view.getUint8(end - 1) !== LF ? 1 : 0;
  let at = start;
  // The long loop comes last: V8 compiles it while it runs, and then bails out of later code that has never run.
  for (; (end - at) % 16 > 0; at++) count += view.getUint8(at) === LF ? 1 : 0;
  for (; at < end; at += 16) {
    const perByte =
      (lineFeedBits(view.getInt32(at, true)) >>> 7) +
      (lineFeedBits(view.getInt32(at + 4, true)) >>> 7) +
      (lineFeedBits(view.getInt32(at + 8, true)) >>> 7) +
      (lineFeedBits(view.getInt32(at + 12, true)) >>> 7);
    count += Math.imul(perByte, 0x01010101) >>> 24;
  }
  return count;
}

/** Where the line that holds `at` starts. */
export function lineStart(bytes: Uint8Array, at: number): number {
  let start = at;
  while (start > 0 && bytes[start - 1] !== LF) start--;
  return start;
}

/** Where the line that holds `at` ends, after its line feed. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < bytes.length && bytes[end++] !== LF);
  return Math.min(end, bytes.length);
}
