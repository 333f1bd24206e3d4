// Git's paths are bytes. Here they are strings, in which U+DC80 to U+DCFF stand for the bytes that are not UTF-8.

import { checkType } from '../arguments.js';
import { encodeAroundSurrogates, stringFromUnits } from '../text/bytes.js';

const RAW_BYTE_OFFSET = 0xdc00;
/** Over one character a byte: a well-formed UTF-8 sequence (Unicode, table 3-7), or else one byte beyond ASCII. */
const SEQUENCE_OR_RAW_BYTE =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;
const REPLACEMENT_CHARACTER = Uint8Array.of(0xef, 0xbf, 0xbd);
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The bytes of a path as git has them: UTF-8, except that each of U+DC80 to U+DCFF stands for one raw byte. */
export function pathToBytes(path: string): Uint8Array {
  checkType('path', path, 'string');
  return encodeAroundSurrogates(path, (unit) =>
    unit >= 0xdc80 && unit <= 0xdcff ? Uint8Array.of(unit - RAW_BYTE_OFFSET) : REPLACEMENT_CHARACTER,
  );
}

export function pathFromBytes(bytes: Uint8Array): string {
  const decoded = decoder.decode(bytes);
  if (!decoded.includes('\ufffd')) return decoded;
  return stringFromUnits(bytes).replace(SEQUENCE_OR_RAW_BYTE, ({ length }, at: number) =>
    length === 1 ? String.fromCharCode(RAW_BYTE_OFFSET + bytes[at]) : decoder.decode(bytes.subarray(at, at + length)),
  );
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const differing = a.findIndex((byte, index) => byte !== b[index]);
  return differing === -1 || differing === b.length ? a.length - b.length : a[differing] - b[differing];
}

/** Git's order of paths, which is that of their bytes. */
export function comparePaths(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const unitA = a.charCodeAt(at);
    const unitB = b.charCodeAt(at);
    if (unitA === unitB) continue;
    // From the surrogates on, UTF-16 sorts unlike UTF-8.
    return unitA < 0xd800 && unitB < 0xd800 ? unitA - unitB : compareBytes(pathToBytes(a), pathToBytes(b));
  }
  return a.length - b.length;
}

export function sortedByPath<T extends { readonly path: string }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => comparePaths(a.path, b.path));
}

/** The directory that holds `path`; the top directory is ''. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function joinPath(directory: string, name: string): string {
  return directory === '' ? name : `${directory}/${name}`;
}

/** The directories around `path`, innermost first, without the top one. */
export function* directoriesAround(path: string): Generator<string> {
  for (let directory = parentOf(path); directory !== ''; directory = parentOf(directory)) yield directory;
}
