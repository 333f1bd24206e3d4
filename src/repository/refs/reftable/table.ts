// Reads one table, as git's technical/reftable.adoc describes it. The table is in memory, so a ref is found by
// bisecting the blocks themselves, and the indexes that save a reader from seeking are not needed.
import { concatBytes } from '../../../text/bytes.js';
import type { ObjectFormat } from '../../../tree/object-format.js';
import { ByteReader } from '../../byte-reader.js';
import { asDamage } from '../../objects/failures.js';
import { BLOCK, BLOCK_HEADER_BYTES, readRecords } from './block.js';
import { type Key, readUint } from './fields.js';
import { type Frame, readFrame } from './frame.js';
import { inflateLogs } from './inflate-logs.js';
import { type RefRecord, skipLogValue, skipRefValue, type TableRecord } from './records.js';

/** Every failure is a `corrupt` PlaitError that names the file. */
export class Table {
  readonly frame: Frame;
  private readonly refBlocks: readonly number[];
  private readonly parsedRefBlocks = new Map<number, RefRecord[]>();

  constructor(
    readonly path: string,
    private readonly bytes: Uint8Array,
    private readonly format: ObjectFormat,
  ) {
    this.frame = this.checked(() => readFrame(bytes, format));
    this.refBlocks = this.checked(() => this.findRefBlocks());
  }

  /** Without the header and footer, which would make all small tables seem alike. */
  get size(): number {
    return this.frame.footerStart - this.frame.headerBytes;
  }

  /** The ref records whose keys start with `prefix`, in order. */
  *refs(prefix: Key): Generator<RefRecord> {
    let first = 0;
    for (let last = this.refBlocks.length - 1; first < last; ) {
      const middle = (first + last + 1) >> 1;
      if (this.refsAt(this.refBlocks[middle])[0].key <= prefix) first = middle;
      else last = middle - 1;
    }
    yield* this.startingWith(prefix, this.refBlocksFrom(first));
  }

  logs(prefix: Key): Generator<TableRecord> {
    return this.startingWith(prefix, this.logBlocks());
  }

  private *startingWith<R extends TableRecord>(prefix: Key, blocks: Iterable<R[]>): Generator<R> {
    let previous = '';
    for (const block of blocks) {
      for (const record of block) {
        if (record.key <= previous) throw asDamage(this.path, 'its blocks are out of order');
        previous = record.key;
        if (record.key.startsWith(prefix)) yield record;
        else if (record.key > prefix) return;
      }
    }
  }

  private checked<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw asDamage(this.path, error);
    }
  }

  /** The first block is at zero, and the table's header counts as part of it. */
  private blockAt(position: number): { kind: number | undefined; length: number; start: number } {
    const at = position || this.frame.headerBytes;
    const kind = at < this.frame.footerStart ? this.bytes[at] : undefined;
    const length = readUint(this.bytes.subarray(at + 1, at + BLOCK_HEADER_BYTES));
    const start = at - position + BLOCK_HEADER_BYTES;
    if (kind !== undefined && length <= start) throw new Error('a block has the wrong length');
    return { kind, length, start };
  }

  private findRefBlocks(): number[] {
    const { blockSize, footerStart } = this.frame;
    const positions: number[] = [];
    let position = 0;
    for (let block = this.blockAt(0); block.kind === BLOCK.refs; block = this.blockAt(position)) {
      positions.push(position);
      const isPadded = this.bytes[position + block.length] === 0 && blockSize > block.length;
      position += isPadded ? blockSize : block.length;
    }
    this.checkEnd(position, this.frame.refIndex, [this.frame.objects, this.frame.logs, footerStart]);
    return positions;
  }

  /** A section ends at its index if it has one, else where the next starts. Otherwise some of it was missed. */
  private checkEnd(position: number, index: number, laterSections: readonly number[]): void {
    const { kind, length, start } = this.blockAt(position);
    if (kind === BLOCK.index && position <= index) {
      readRecords(this.bytes.subarray(position, position + length), start, (reader) => reader.distance());
      return;
    }
    const isEnd = position === 0 ? kind === undefined || kind === BLOCK.logs : laterSections.includes(position);
    if (index !== 0 || !isEnd) throw new Error('a block is not where it should be');
    // A table of refs whose first block claims to hold logs fails here.
    if (position === 0 && kind === BLOCK.logs) this.logsAt(0);
  }

  private *refBlocksFrom(first: number): Generator<RefRecord[]> {
    for (let at = first; at < this.refBlocks.length; at++) yield this.refsAt(this.refBlocks[at]);
  }

  private refsAt(position: number): RefRecord[] {
    const records = this.parsedRefBlocks.get(position) ?? this.checked(() => this.parseRefs(position));
    this.parsedRefBlocks.set(position, records);
    return records;
  }

  private parseRefs(position: number): RefRecord[] {
    const { length, start } = this.blockAt(position);
    const records = readRecords(this.bytes.subarray(position, position + length), start, (reader, type) => {
      reader.distance();
      skipRefValue(reader, type, this.format);
    });
    return records.map(({ key, type, value }) => {
      const reader = new ByteReader(value);
      const updateIndex = this.frame.minUpdateIndex + reader.distance();
      if (updateIndex > this.frame.maxUpdateIndex) throw new Error('a ref is newer than the table');
      return { key, type, updateIndex, value: value.subarray(reader.position) };
    });
  }

  private *logBlocks(): Generator<TableRecord[]> {
    let position = this.frame.logs;
    if (position === 0 && this.blockAt(0).kind !== BLOCK.logs) return;
    while (this.checked(() => this.blockAt(position)).kind === BLOCK.logs) {
      const { records, next } = this.checked(() => this.logsAt(position));
      yield records;
      position = next;
    }
    this.checked(() => this.checkEnd(position, this.frame.logIndex, [this.frame.footerStart]));
  }

  private logsAt(position: number): { records: TableRecord[]; next: number } {
    const { length, start } = this.blockAt(position);
    const stream = this.bytes.subarray(position + start, this.frame.footerStart);
    const { body, streamBytes } = inflateLogs(stream, length - start);
    const block = concatBytes([this.bytes.subarray(position, position + start), body]);
    const records = readRecords(block, start, (reader, type) => skipLogValue(reader, type, this.format));
    return { records, next: position + start + streamBytes };
  }
}
