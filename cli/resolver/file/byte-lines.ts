// The resolver holds text as strings of one character a byte, so that files in any encoding come back as they were.
import type { Range } from 'plait-merge';
import { type Encoding, encodeFile, readTextFile, splitLines, withoutEnding } from '#internal';

/** Lines with their endings, one character a byte. UTF-16 is held as UTF-8, and a byte order mark is left out. */
export type Lines = readonly string[];

export interface DecodedLines {
  readonly lines: Lines;
  readonly encoding: Encoding;
}

/** What lines were cut from, so that a large file need not be joined again. */
const originals = new WeakMap<Lines, Buffer>();

/** `cut` is for a caller that knows a quicker way to the same lines. */
export function toLines(
  bytes: Uint8Array,
  cut = (buffer: Buffer): Lines => splitLines(buffer.toString('latin1')),
): Lines {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const lines = cut(buffer);
  originals.set(lines, buffer);
  return lines;
}

/** As `parts.flat()`, which takes many times as long in a large file. */
export function joined(parts: readonly Lines[]): Lines {
  const lines = new Array<string>(parts.reduce((count, part) => count + part.length, 0));
  let at = 0;
  for (const part of parts) for (let index = 0; index < part.length; index++) lines[at++] = part[index];
  return lines;
}

/** Collects a text part by part. */
export class LineList {
  private readonly parts: Lines[] = [];
  private count = 0;

  /** Gives the place that the lines will have. */
  add(lines: Lines): Range {
    this.parts.push(lines);
    this.count += lines.length;
    return { start: this.count - lines.length, end: this.count };
  }

  get lines(): Lines {
    return joined(this.parts);
  }
}

export function toBytes(lines: Lines): Buffer {
  return originals.get(lines) ?? Buffer.from(lines.join(''), 'latin1');
}

export function slice(lines: Lines, { start, end }: Range): Lines {
  return lines.slice(start, end);
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}

export function sameLines(a: Lines, b: Lines): boolean {
  return a.length === b.length && a.every((line, index) => line === b[index]);
}

/** Gives an ending to every line that another follows: two lines must never run together. */
export function separated(lines: Lines, ending: string): string[] {
  return lines.map((line, index) => (index < lines.length - 1 && !line.endsWith('\n') ? line + ending : line));
}

export function withoutFinalEnding(lines: Lines): Lines {
  const last = lines.at(-1);
  return last && withoutEnding(last) ? lines.with(-1, withoutEnding(last)) : lines;
}

export function encode({ lines, encoding }: DecodedLines): Uint8Array {
  return encodeFile(toBytes(lines), encoding);
}

export function isText(bytes: Uint8Array | undefined): boolean {
  return bytes !== undefined && readTextFile(bytes) !== undefined;
}

/** Undefined for what is not text, or is too large to merge by lines. */
export function decode(bytes: Uint8Array | undefined): DecodedLines | undefined {
  const file = bytes && readTextFile(bytes);
  return file && { lines: toLines(file.text), encoding: file.encoding };
}
