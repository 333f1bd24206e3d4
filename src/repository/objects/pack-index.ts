// Pack indexes, of which only the parts that lookups touch are read.

import { viewOf } from '../../text/lines/scan.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import { readId, writeId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';
import { andThen, type Eventual } from '../fs/eventual.js';
import { type Reader, readBriefly } from '../fs/reader.js';
import { type Column, checkWhole, type Layout, readLayout } from './pack-index-layout.js';
import { findSortedId, firstNotBelow, likelyPlaces, type SortedIds } from './sorted-ids.js';

/** From version 2, an offset with this bit is a place in the table of 64-bit offsets. */
const LARGE_OFFSET = 2 ** 31;
/**
 * A short command looks up few objects, and loading a bucket for each would take longer than the rest of its reading.
 * So the first lookups, one for this many objects in the pack, read only the ids around the likely place.
 */
const OBJECTS_PER_PROBE = 512;
/** A probe in a run of them, as in a walk over commits, takes far less time than one amid other work. */
const SHARE_OF_PROBE_IN_RUN = 1 / 8;
const UNDECIDED = -1;

/** The ids that share their first byte, in order, and their offsets. */
interface Bucket extends SortedIds {
  readonly offsets: DataView;
}

function readExactly(reader: Reader, position: number, length: number): Eventual<Uint8Array> {
  return andThen(reader.read(position, length), (bytes) => checkWhole(bytes, length));
}

/** Says where in its pack each object starts. Throws plain errors on damage. */
export class PackIndex {
  private readonly buckets: (Bucket | undefined)[] = new Array(256).fill(undefined);
  /** The id that is being looked for. */
  private readonly wanted: Uint8Array;
  private probesLeft: number;

  private constructor(
    private readonly reader: Reader,
    private readonly layout: Layout,
    private readonly format: ObjectFormat,
  ) {
    this.wanted = new Uint8Array(format.idBytes);
    // A probe takes two reads, which pays only where they do not wait.
    this.probesLeft = reader.readInto ? Math.floor(this.count / OBJECTS_PER_PROBE) : 0;
  }

  static async open(reader: Reader, format: ObjectFormat): Promise<PackIndex> {
    return new PackIndex(reader, await readLayout(reader, format), format);
  }

  get count(): number {
    return this.layout.fanOut[255];
  }

  /** `isInRun` says that little has been done since the last lookup. */
  offsetOf(id: ObjectId, isInRun = false): Eventual<number | undefined> {
    writeId(id, this.wanted);
    const bucket = this.buckets[this.wanted[0]];
    if (!bucket) return this.offsetOutsideBuckets(id, isInRun);
    const place = findSortedId(bucket, this.wanted);
    return place === undefined
      ? undefined
      : this.fullOffset(bucket.offsets.getUint32(place * this.layout.offsets.stride));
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

  private offsetOutsideBuckets(id: ObjectId, isInRun: boolean): Eventual<number | undefined> {
    const stored = this.probesLeft > 0 ? this.probe() : UNDECIDED;
    this.probesLeft -= isInRun ? SHARE_OF_PROBE_IN_RUN : 1;
    if (stored === UNDECIDED) return andThen(this.loadBucket(this.wanted[0]), () => this.offsetOf(id));
    return stored === undefined ? undefined : this.fullOffset(stored);
  }

  /** The stored offset of the wanted id; `UNDECIDED` if its place is not among the likely ones. */
  private probe(): number | undefined {
    const { fanOut, ids, offsets } = this.layout;
    const first = fanOut[this.wanted[0] - 1] ?? 0;
    const bucketCount = fanOut[this.wanted[0]] - first;
    const { start, end } = likelyPlaces(bucketCount, this.wanted);
    const count = end - start;
    const nearby = { count, stride: ids.stride, ids: this.readRowsBriefly(ids, first + start, count) };
    const place = findSortedId(nearby, this.wanted);
    if (place !== undefined) return viewOf(this.readRowsBriefly(offsets, first + start + place, 1)).getUint32(0);
    const below = firstNotBelow(nearby, this.wanted);
    return (below > 0 || start === 0) && (below < count || end === bucketCount) ? undefined : UNDECIDED;
  }

  private readRowsBriefly({ start, stride }: Column, first: number, count: number): Uint8Array {
    return checkWhole(readBriefly(this.reader, start + first * stride, count * stride) as Uint8Array, count * stride);
  }

  private fullOffset(stored: number): Eventual<number> {
    const { largeOffsets } = this.layout;
    if (stored < LARGE_OFFSET || !largeOffsets) return stored;
    const position = largeOffsets.start + (stored - LARGE_OFFSET) * largeOffsets.stride;
    return andThen(readExactly(this.reader, position, largeOffsets.stride), (bytes) =>
      Number(viewOf(bytes).getBigUint64(0)),
    );
  }

  private loadBucket(firstByte: number): Eventual<Bucket> {
    const { fanOut, ids, offsets } = this.layout;
    const first = fanOut[firstByte - 1] ?? 0;
    const count = fanOut[firstByte] - first;
    const read = ({ start, stride }: Column) => readExactly(this.reader, start + first * stride, count * stride);
    return andThen(read(ids), (idBytes) =>
      andThen(read(offsets), (offsetBytes) => {
        const bucket = { count, stride: ids.stride, ids: idBytes, offsets: viewOf(offsetBytes) };
        this.buckets[firstByte] = bucket;
        return bucket;
      }),
    );
  }
}
