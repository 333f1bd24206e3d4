// What the records of a table mean. Values stay bytes until they are asked for, so compaction copies them exactly.
import { concatBytes, stringFromUnits } from '../../../text/bytes.js';
import type { ObjectFormat } from '../../../tree/object-format.js';
import { writeId } from '../../../tree/object-id.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { pathFromBytes, pathToBytes } from '../../../tree/paths.js';
import { ByteReader } from '../../byte-reader.js';
import { formatDate } from '../../config/identity.js';
import type { NewReflogEntry, ReflogEntry, RefValue } from '../ref-store.js';
import { type Key, keyOf, readWithLength, uint, varint, withLength } from './fields.js';

export interface TableRecord {
  readonly key: Key;
  /** Three bits, whose meaning depends on the kind of block. */
  readonly type: number;
  readonly value: Uint8Array;
}

export interface RefRecord extends TableRecord {
  /** The number of the transaction that last changed the ref. */
  readonly updateIndex: number;
}

/** The type of a ref or log record that hides one with the same key in an older table. */
export const DELETION = 0;
const REF = { id: 1, idAndPeeled: 2, symbolic: 3 } as const;
const LOG_ENTRY = 1;

function idBytes(id: ObjectId): Uint8Array {
  const bytes = new Uint8Array(id.length / 2);
  writeId(id, bytes);
  return bytes;
}

/** Undefined deletes the ref. */
export function refRecord(name: string, value: RefValue | undefined, updateIndex: number): RefRecord {
  const record = { key: keyOf(name), updateIndex };
  if (!value) return { ...record, type: DELETION, value: new Uint8Array() };
  if ('id' in value) return { ...record, type: REF.id, value: idBytes(value.id) };
  return { ...record, type: REF.symbolic, value: withLength(pathToBytes(value.target)) };
}

export function skipRefValue(reader: ByteReader, type: number, format: ObjectFormat): void {
  if (type === REF.id) reader.take(format.idBytes);
  else if (type === REF.idAndPeeled) reader.take(2 * format.idBytes);
  else if (type === REF.symbolic) readWithLength(reader);
  else if (type !== DELETION) throw new Error('a ref is of an unknown type');
}

export function refValueOf({ type, value }: RefRecord, format: ObjectFormat): RefValue | undefined {
  if (type === DELETION) return undefined;
  const reader = new ByteReader(value);
  return type === REF.symbolic ? { target: pathFromBytes(readWithLength(reader)) } : { id: reader.id(format) };
}

/** The objects that the ref names: its own, and what that peels to if it is a tag. */
export function idsIn({ type, value }: RefRecord): Uint8Array[] {
  if (type === REF.idAndPeeled) return [value.subarray(0, value.length / 2), value.subarray(value.length / 2)];
  return type === REF.id ? [value] : [];
}

/** How the keys of a ref's log records start. */
export function logPrefix(name: string): Key {
  return `${keyOf(name)}\0`;
}

/** Like git, this cuts the message to half a block, so that the record fits in one. */
export function logRecord(
  { ref, from, to, committer, message }: NewReflogEntry,
  { updateIndex, blockSize, format }: { updateIndex: number; blockSize: number; format: ObjectFormat },
): TableRecord {
  const newestFirst = uint(8, updateIndex).map((byte) => ~byte);
  // The format's description says minutes, but git stores +0230 as 230.
  const zone = Number(formatDate(committer).split(' ')[1]);
  const fields = [
    idBytes(from ?? format.noId),
    idBytes(to),
    withLength(pathToBytes(committer.name)),
    withLength(pathToBytes(committer.email)),
    varint(committer.timestamp),
    uint(2, zone & 0xffff),
    withLength(concatBytes([pathToBytes(message).subarray(0, blockSize >> 1), pathToBytes('\n')])),
  ];
  return { key: logPrefix(ref) + stringFromUnits(newestFirst), type: LOG_ENTRY, value: concatBytes(fields) };
}

/** Passes over the committer's name, email, time and zone. */
function skipCommitter(reader: ByteReader): void {
  readWithLength(reader);
  readWithLength(reader);
  reader.distance();
  reader.take(2);
}

export function skipLogValue(reader: ByteReader, type: number, format: ObjectFormat): void {
  if (type === DELETION) return;
  if (type !== LOG_ENTRY) throw new Error('a reflog entry is of an unknown type');
  reader.take(2 * format.idBytes);
  skipCommitter(reader);
  readWithLength(reader);
}

/** Undefined for the record with no ids by which git says that a reflog exists though it is empty. */
export function reflogEntryOf({ value }: TableRecord, format: ObjectFormat): ReflogEntry | undefined {
  const reader = new ByteReader(value);
  const [from, to] = [reader.id(format), reader.id(format)];
  if (from === format.noId && to === format.noId) return undefined;
  skipCommitter(reader);
  const message = pathFromBytes(readWithLength(reader)).replace(/\n$/, '');
  return { from: from === format.noId ? undefined : from, to, message };
}
