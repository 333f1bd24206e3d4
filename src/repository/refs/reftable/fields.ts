// The numbers and strings that tables are made of.
import { concatBytes, stringFromUnits } from '../../../text/bytes.js';
import { pathFromBytes, pathToBytes } from '../../../tree/paths.js';
import type { ByteReader } from '../../byte-reader.js';

/** Bytes, one to a character, so that `<` sorts keys as a table does. */
export type Key = string;

export function keyOf(name: string): Key {
  return stringFromUnits(pathToBytes(name));
}

export function keyBytes(key: Key): Uint8Array {
  const bytes = new Uint8Array(key.length);
  for (let at = 0; at < key.length; at++) bytes[at] = key.charCodeAt(at);
  return bytes;
}

export function nameOfKey(key: Key): string {
  return pathFromBytes(keyBytes(key));
}

/** A number of any width, the highest byte first. */
export function readUint(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

export function uint(width: number, value: number): Uint8Array {
  const bytes = new Uint8Array(width);
  for (let at = width - 1, rest = value; at >= 0; at--, rest = Math.floor(rest / 256)) bytes[at] = rest % 256;
  return bytes;
}

/** The inverse of `ByteReader.distance`. Divided, as shifts stop at 32 bits. */
export function varint(value: number): Uint8Array {
  const bytes = [value % 128];
  for (let rest = Math.floor(value / 128); rest > 0; rest = Math.floor((rest - 1) / 128)) {
    bytes.unshift(0x80 | ((rest - 1) % 128));
  }
  return Uint8Array.from(bytes);
}

export function withLength(bytes: Uint8Array): Uint8Array {
  return concatBytes([varint(bytes.length), bytes]);
}

export function readWithLength(reader: ByteReader): Uint8Array {
  return reader.take(reader.distance());
}
