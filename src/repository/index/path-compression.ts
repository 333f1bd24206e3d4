// Version 4 of the index stores each path as how many bytes to drop from the previous one, and what to add.
// These loops copy a byte at a time, because the pieces are short and a view of each would cost more.

import type { ObjectFormat } from '../../tree/object-format.js';
import type { ByteReader } from '../byte-reader.js';
import { EntryTable } from './entry-table.js';
import { damagedIndex, FLAG, flagsOffset, headerLength, paddedLength } from './index-entry.js';

/** The most bytes that a count below 2^35 takes. */
const MAX_COUNT_BYTES = 5;

/** The inverse of `ByteReader.distance`. */
function countBytes(count: number): number[] {
  const bytes = [count & 0x7f];
  for (let rest = count >>> 7; rest > 0; rest = (rest - 1) >>> 7) bytes.unshift(0x80 | ((rest - 1) & 0x7f));
  return bytes;
}

function withRoom(bytes: Uint8Array, length: number): Uint8Array {
  if (length <= bytes.length) return bytes;
  const larger = new Uint8Array(2 * length);
  larger.set(bytes);
  return larger;
}

/** Reads `count` compressed records from where `reader` stands. */
export function expandPaths(format: ObjectFormat, reader: ByteReader, count: number): EntryTable {
  const source = reader.bytes;
  let records: Uint8Array = new Uint8Array(2 * source.length);
  let length = 0;
  let previousStart = 0;
  let previousLength = 0;
  for (let row = 0; row < count; row++) {
    const start = reader.position;
    const flagsAt = start + flagsOffset(format);
    const flags = (source[flagsAt] << 8) | source[flagsAt + 1];
    const header = headerLength(format, flags);
    reader.position += header;
    const kept = previousLength - reader.distance();
    const end = source.indexOf(0, reader.position);
    const pathLength = kept + end - reader.position;
    if (end === -1 || kept < 0 || Math.min(pathLength, FLAG.pathLength) !== (flags & FLAG.pathLength)) {
      throw damagedIndex('a path has the wrong length');
    }
    const next = length + paddedLength(header + pathLength);
    records = withRoom(records, next);
    for (let at = 0; at < header; at++) records[length++] = source[start + at];
    records.copyWithin(length, previousStart, previousStart + kept);
    for (let from = reader.position, to = length + kept; from < end; ) records[to++] = source[from++];
    reader.position = end + 1;
    previousStart = length;
    previousLength = pathLength;
    length = next;
  }
  return new EntryTable(format, records, count);
}

export function compressPaths(table: EntryTable): Uint8Array {
  const { bytes } = table;
  const records = new Uint8Array(bytes.length + MAX_COUNT_BYTES * table.count);
  let length = 0;
  let previousStart = 0;
  let previousLength = 0;
  for (let row = 0; row < table.count; row++) {
    const start = table.pathStart(row);
    const end = table.pathEnd(row);
    let kept = 0;
    while (kept < previousLength && bytes[start + kept] === bytes[previousStart + kept]) kept++;
    for (let at = table.starts[row]; at < start; at++) records[length++] = bytes[at];
    for (const byte of countBytes(previousLength - kept)) records[length++] = byte;
    for (let at = start + kept; at <= end; at++) records[length++] = bytes[at];
    previousStart = start;
    previousLength = end - start;
  }
  return records.subarray(0, length);
}
