// One entry of a pack, as gitformat-pack(5) describes it: a header, then a zlib stream whose length is not given.
import type { ObjectFormat } from '../../tree/object-format.js';
import type { ObjectId, ObjectType } from '../../tree/object-store.js';
import { ByteReader } from '../byte-reader.js';
import { andThen, type Eventual } from '../fs/eventual.js';
import { type Reader, readBriefly } from '../fs/reader.js';
import { type Codec, OBJECT_TYPES, usualDeflatedLimit } from './codec.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from './failures.js';

const PACK_HEADER_BYTES = 12;
const OFFSET_DELTA = 6;
const ID_DELTA = 7;
/** The highest ratio that deflate can reach. */
const MAX_COMPRESSION = 1032;

export interface PackEntry {
  /** A delta has no type, but the offset or the id of its base. */
  readonly type: ObjectType | undefined;
  readonly base: number | ObjectId | undefined;
  /** Once inflated. */
  readonly size: number;
  /** Where the stream starts in the pack, and the bytes from there on that have been read already. */
  readonly start: number;
  readonly atHand: Uint8Array;
}

export function checkOffset(offset: number, pack: Reader): void {
  if (offset < PACK_HEADER_BYTES || offset >= pack.size) throw new Error('an object lies outside the pack');
}

/** `bytes` start at `offset` in the pack. */
export function readEntryHeader(bytes: Uint8Array, offset: number, format: ObjectFormat): PackEntry {
  const reader = new ByteReader(bytes);
  const first = reader.byte();
  const kind = (first >> 4) & 0b111;
  const size = (first & 0b1111) + (first >= 0x80 ? reader.size() * 16 : 0);
  const base = kind === OFFSET_DELTA ? offset - reader.distance() : kind === ID_DELTA ? reader.id(format) : undefined;
  const type = base === undefined ? OBJECT_TYPES[kind - 1] : undefined;
  if (base === undefined && !type) throw new Error('an object has an unknown type');
  return { type, base, size, start: offset + reader.position, atHand: bytes.subarray(reader.position) };
}

function inflateIfWhole(stream: Uint8Array, size: number, codec: Codec): Uint8Array | undefined {
  try {
    const content = codec.inflate(stream, size);
    return content.length === size ? content : undefined;
  } catch {
    return undefined;
  }
}

export function inflateFromFile({ start, size }: PackEntry, pack: Reader, codec: Codec): Eventual<Uint8Array> {
  if (size > (pack.size - start) * MAX_COMPRESSION) throw new Error('an object is shorter than it says');
  if (size > MAX_OBJECT_BYTES) throw objectTooLarge();
  function inflateLongStream(stream: Uint8Array): Uint8Array {
    const content = codec.inflate(stream, size);
    if (content.length !== size) throw new Error('an object is not as long as it says');
    return content;
  }
  return andThen(
    readBriefly(pack, start, usualDeflatedLimit(size)),
    (stream) => inflateIfWhole(stream, size, codec) ?? andThen(pack.read(start, 2 * size + 65536), inflateLongStream),
  );
}

/** Undefined if more of the pack may be needed. Most entries are deltas, which lie within one block. */
export function inflateAtHand({ atHand, size }: PackEntry, codec: Codec): Uint8Array | undefined {
  return usualDeflatedLimit(size) <= atHand.length ? inflateIfWhole(atHand, size, codec) : undefined;
}
