// A block: a kind and a length, then records whose keys share their starts, then the offsets of those that share none.
import { concatBytes, stringFromUnits } from '../../../text/bytes.js';
import { ByteReader } from '../../byte-reader.js';
import { keyBytes, readUint, uint, varint } from './fields.js';
import type { TableRecord } from './records.js';

/** The letters r, i, o and g. */
export const BLOCK = { refs: 0x72, index: 0x69, objects: 0x6f, logs: 0x67 } as const;
export const BLOCK_HEADER_BYTES = 4;
const OFFSET_BYTES = 3;
const COUNT_BYTES = 2;
const MAX_RESTARTS = 0xffff;

/** Reads and checks every record. `block` has no padding, and its records begin at `start`. */
export function readRecords(
  block: Uint8Array,
  start: number,
  skipValue: (reader: ByteReader, type: number) => void,
): TableRecord[] {
  const count = readUint(block.subarray(-COUNT_BYTES));
  const end = block.length - COUNT_BYTES - count * OFFSET_BYTES;
  if (count === 0 || end <= start) throw new Error('a block has the wrong length');
  const reader = new ByteReader(block.subarray(0, end));
  const wholeKeys = new Set<number>();
  const records: TableRecord[] = [];
  reader.position = start;
  for (let previous = ''; !reader.done; ) {
    const offset = reader.position;
    const shared = reader.distance();
    const lengthAndType = reader.distance();
    const key = previous.slice(0, shared) + stringFromUnits(reader.take(Math.floor(lengthAndType / 8)));
    if (shared > previous.length || key <= previous) throw new Error('its names are out of order');
    if (shared === 0) wholeKeys.add(offset);
    const valueStart = reader.position;
    skipValue(reader, lengthAndType % 8);
    records.push({ key, type: lengthAndType % 8, value: block.subarray(valueStart, reader.position) });
    previous = key;
  }
  for (let at = end; at < block.length - COUNT_BYTES; at += OFFSET_BYTES) {
    if (!wholeKeys.has(readUint(block.subarray(at, at + OFFSET_BYTES)))) throw new Error('a restart point is wrong');
  }
  return records;
}

export interface BlockShape {
  readonly kind: number;
  /** The table's header if this is its first block, in whose length and offsets it counts. Otherwise empty. */
  readonly lead: Uint8Array;
  readonly blockSize: number;
  readonly restartInterval: number;
}

export class BlockBuilder {
  readonly records: TableRecord[] = [];
  private readonly pieces: Uint8Array[] = [];
  private readonly restarts: Uint8Array[] = [];
  private length: number;

  constructor(readonly shape: BlockShape) {
    this.length = shape.lead.length + BLOCK_HEADER_BYTES;
  }

  /** False, and nothing added, if the record does not fit. */
  add(record: TableRecord): boolean {
    const { key, type, value } = record;
    const previous = this.records.length % this.shape.restartInterval === 0 ? '' : (this.records.at(-1)?.key ?? '');
    let shared = 0;
    while (shared < previous.length && key[shared] === previous[shared]) shared++;
    const suffix = keyBytes(key.slice(shared));
    const piece = concatBytes([varint(shared), varint(suffix.length * 8 + type), suffix, value]);
    const isRestart = shared === 0 && this.restarts.length < MAX_RESTARTS;
    const trailer = (this.restarts.length + Number(isRestart)) * OFFSET_BYTES + COUNT_BYTES;
    if (this.length + piece.length + trailer > this.shape.blockSize) return false;
    if (isRestart) this.restarts.push(uint(OFFSET_BYTES, this.length));
    this.records.push(record);
    this.pieces.push(piece);
    this.length += piece.length;
    return true;
  }

  /** In two parts, since the body of a log block is compressed. */
  finish(): { head: Uint8Array; body: Uint8Array } {
    const { lead, kind } = this.shape;
    const body = concatBytes([...this.pieces, ...this.restarts, uint(COUNT_BYTES, this.restarts.length)]);
    const length = lead.length + BLOCK_HEADER_BYTES + body.length;
    return { head: concatBytes([lead, uint(1, kind), uint(OFFSET_BYTES, length)]), body };
  }
}
