// The resolver holds text as strings of one character a byte, so that files in any encoding come back as they were.

/** Lines with their endings, one character a byte. UTF-16 is held as UTF-8, and a byte order mark is left out. */
export type Lines = readonly string[];

export type Encoding = 'bytes' | 'utf-8' | 'utf-16le' | 'utf-16be';

export interface Decoded {
  readonly lines: Lines;
  readonly encoding: Encoding;
}

const UTF8_MARK = '\xef\xbb\xbf';
const BINARY_PROBE_BYTES = 8000;
const MAX_TEXT_BYTES = 256 * 2 ** 20;

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function toLines(bytes: Uint8Array): string[] {
  return (
    bufferOf(bytes)
      .toString('latin1')
      .match(/[^\n]*\n|[^\n]+/g) ?? []
  );
}

export function toBytes(lines: Lines): Buffer {
  return Buffer.from(lines.join(''), 'latin1');
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

export function sameLines(a: Lines, b: Lines): boolean {
  return a.length === b.length && a.every((line, index) => line === b[index]);
}

export function endingOf(line: string): string {
  return line.endsWith('\r\n') ? '\r\n' : line.endsWith('\n') ? '\n' : '';
}

export function withoutEnding(line: string): string {
  return line.slice(0, line.length - endingOf(line).length);
}

/** Gives an ending to every line that another follows: two lines must never run together. */
export function separated(lines: Lines, ending: string): string[] {
  return lines.map((line, index) => (index < lines.length - 1 && !endingOf(line) ? line + ending : line));
}

export function withoutFinalEnding(lines: Lines): Lines {
  const last = lines.at(-1);
  return last && withoutEnding(last) ? lines.with(-1, withoutEnding(last)) : lines;
}

export function encode({ lines, encoding }: Decoded): Uint8Array {
  if (encoding === 'bytes') return toBytes(lines);
  if (encoding === 'utf-8') return toBytes([UTF8_MARK].concat(lines));
  const units = Buffer.from(`\ufeff${toBytes(lines).toString()}`, 'utf16le');
  return encoding === 'utf-16be' ? units.swap16() : units;
}

function decodeUtf16(bytes: Uint8Array, encoding: Encoding): Decoded | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const units = Buffer.from(bytes.subarray(2));
  const text = (encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le');
  return text.isWellFormed() && !text.includes('\0') ? { lines: toLines(Buffer.from(text)), encoding } : undefined;
}

/** When the first line conflicts, git puts a marker first, and each side keeps its own byte order mark after it. */
function decodeBytes(lines: Lines): Decoded {
  const isAtStart = (index: number): boolean =>
    index === 0 || (lines[0].startsWith('<') && index < firstClosing && /^([<|=])\1+\s/.test(lines[index - 1]));
  const firstClosing = lines.findIndex((line) => /^>{3,}\s/.test(line));
  const bare = lines.map((line, index) => (line.startsWith(UTF8_MARK) && isAtStart(index) ? line.slice(3) : line));
  return sameLines(bare, lines) ? { lines, encoding: 'bytes' } : { lines: bare.filter(Boolean), encoding: 'utf-8' };
}

/** Undefined for what is not text, is too large to merge by lines, or could not be written back unchanged. */
export function decode(bytes: Uint8Array | undefined): Decoded | undefined {
  if (!bytes || bytes.length > MAX_TEXT_BYTES) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeUtf16(bytes, 'utf-16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeUtf16(bytes, 'utf-16be');
  if (bytes.subarray(0, BINARY_PROBE_BYTES).includes(0)) return undefined;
  const lines = toLines(bytes);
  return bufferOf(bytes).includes(UTF8_MARK, 0, 'latin1') ? decodeBytes(lines) : { lines, encoding: 'bytes' };
}
