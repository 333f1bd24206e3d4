// Pack indexes, as gitformat-pack(5) describes them. Only the parts that lookups touch are read.

import { viewOf } from '../../text/lines/scan.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import { readId, writeId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Reader } from '../fs/reader.js';
import { FAN_OUT_BYTES, findSortedId, firstNotBelow, readFanOut, type SortedIds } from './sorted-ids.js';

const MAGIC = 0xff744f63;
const HEADER_BYTES = 8;
/** From version 2, an offset with this bit is a place in the table of 64-bit offsets. */
const LARGE_OFFSET = 2 ** 31;

/** Where the entry for the nth object is: at `start + n * stride`. */
interface Column {
  readonly start: number;
  readonly stride: number;
}

interface Layout {
  /** For each first byte, how many ids start with it or a lower one. */
  readonly fanOut: readonly number[];
  readonly ids: Column;
  readonly offsets: Column;
  readonly largeOffsets: Column | undefined;
}

/** The ids that share their first byte, in order, and their offsets. */
interface Bucket extends SortedIds {
  readonly offsets: DataView;
}

async function readExactly(reader: Reader, position: number, length: number): Promise<Uint8Array> {
  const bytes = await reader.read(position, length);
  if (bytes.length < length) throw new Error('the index is cut off');
  return bytes;
}

async function readLayout(reader: Reader, { idBytes }: ObjectFormat): Promise<Layout> {
  const headBytes = await readExactly(reader, 0, HEADER_BYTES + FAN_OUT_BYTES);
  const head = viewOf(headBytes);
  const hasHeader = head.getUint32(0) === MAGIC;
  if (hasHeader && head.getUint32(4) !== 2) throw new Error(`the index has the unknown version ${head.getUint32(4)}`);
  const fanOutStart = hasHeader ? HEADER_BYTES : 0;
  const fanOut = readFanOut(headBytes.subarray(fanOutStart));
  if (!fanOut) throw new Error('the index is out of order');

  const start = fanOutStart + FAN_OUT_BYTES;
  const count = fanOut[255];
  const end = start + count * (idBytes + (hasHeader ? 8 : 4));
  // The checksums of the pack and of the index follow.
  if (end + 2 * idBytes > reader.size) throw new Error('the index is cut off');
  if (!hasHeader) {
    const stride = 4 + idBytes;
    return { fanOut, ids: { start: start + 4, stride }, offsets: { start, stride }, largeOffsets: undefined };
  }
  const offsets = { start: end - count * 4, stride: 4 };
  return { fanOut, ids: { start, stride: idBytes }, offsets, largeOffsets: { start: end, stride: 8 } };
}

/** Says where in its pack each object starts. Throws plain errors on damage. */
export class PackIndex {
  private readonly buckets: (Bucket | undefined)[] = new Array(256).fill(undefined);
  /** The id that is being looked for. */
  private readonly wanted: Uint8Array;

  private constructor(
    private readonly reader: Reader,
    private readonly layout: Layout,
    private readonly format: ObjectFormat,
  ) {
    this.wanted = new Uint8Array(format.idBytes);
  }

  static async open(reader: Reader, format: ObjectFormat): Promise<PackIndex> {
    return new PackIndex(reader, await readLayout(reader, format), format);
  }

  get count(): number {
    return this.layout.fanOut[255];
  }

  /** A promise only if more of the index must be read first. */
  offsetOf(id: ObjectId): number | undefined | Promise<number | undefined> {
    writeId(id, this.wanted);
    const bucket = this.buckets[this.wanted[0]];
    if (!bucket) return this.loadBucket(this.wanted[0]).then(() => this.offsetOf(id));
    const place = findSortedId(bucket, this.wanted);
    if (place === undefined) return undefined;

    const { offsets, largeOffsets } = this.layout;
    const offset = bucket.offsets.getUint32(place * offsets.stride);
    if (offset < LARGE_OFFSET || !largeOffsets) return offset;
    const position = largeOffsets.start + (offset - LARGE_OFFSET) * largeOffsets.stride;
    return readExactly(this.reader, position, largeOffsets.stride).then((bytes) =>
      Number(viewOf(bytes).getBigUint64(0)),
    );
  }

  /** `prefix` has at least two digits. */
  async idsStartingWith(prefix: string): Promise<ObjectId[]> {
    const firstByte = Number.parseInt(prefix.slice(0, 2), 16);
    const bucket = this.buckets[firstByte] ?? (await this.loadBucket(firstByte));
    writeId(prefix.padEnd(2 * this.format.idBytes, '0'), this.wanted);
    const ids: ObjectId[] = [];
    for (let place = firstNotBelow(bucket, this.wanted); place < bucket.count; place++) {
      const id = readId(this.format, bucket.ids, place * this.layout.ids.stride);
      if (!id.startsWith(prefix)) break;
      ids.push(id);
    }
    return ids;
  }

  private async loadBucket(firstByte: number): Promise<Bucket> {
    const { fanOut, ids, offsets } = this.layout;
    const first = fanOut[firstByte - 1] ?? 0;
    const count = fanOut[firstByte] - first;
    const read = ({ start, stride }: Column) => readExactly(this.reader, start + first * stride, count * stride);
    const bucket = { count, stride: ids.stride, ids: await read(ids), offsets: viewOf(await read(offsets)) };
    this.buckets[firstByte] = bucket;
    return bucket;
  }
}
