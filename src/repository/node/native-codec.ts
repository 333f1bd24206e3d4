import { createHash, hash as hashOnce } from 'node:crypto';
import { constants, createDeflate, createInflate, deflateSync, inflateSync } from 'node:zlib';
import { formatOf, type ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { systemCode } from '../fs/failures.js';
import { plainBytes } from '../fs/readable-files.js';
import { allocateContent, MAX_SHARING_BYTES } from '../objects/allocate.js';
import { type Codec, objectHeader, unwrapObject, usualDeflatedLimit } from '../objects/codec.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from '../objects/failures.js';
import { type ReusedZlib, reuseZlib } from './reused-zlib.js';

/** An object that fits here is joined to its header without allocating, and takes the quicker calls below. */
const JOINED_BYTES = 512 * 1024;
/** A file takes up a whole block of the disk, so compressing a smaller one saves nothing. */
const DISK_BLOCK_BYTES = 4096;
/** What zlib adds to bytes that it stores as they are. */
const STORED_OVERHEAD = 11;

/** The system provides the pages of these only as they are first used. */
const joined = new Uint8Array(JOINED_BYTES);
const deflated = new Uint8Array(usualDeflatedLimit(JOINED_BYTES));

/** The parts as one array, which the next call overwrites. Undefined if they are too long. */
function joinSmall(parts: readonly Uint8Array[]): Uint8Array | undefined {
  let at = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (at + part.length > JOINED_BYTES) return undefined;
    joined.set(part, at);
    at += part.length;
  }
  return joined.subarray(0, at);
}

/** Zeroing a large object's memory takes longer than filling it. */
function allocate(size: number): Uint8Array {
  return size > MAX_SHARING_BYTES ? plainBytes(Buffer.allocUnsafeSlow(size)) : allocateContent(size);
}

function digest(format: ObjectFormat, ...parts: Uint8Array[]): ObjectId {
  const small = joinSmall(parts);
  if (small) return hashOnce(format.name, small, 'hex');
  const hash = createHash(format.name);
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

let inflater: ReusedZlib | undefined;
/** By level. */
const deflaters: ReusedZlib[] = [];

function inflate(stream: Uint8Array, size: number): Uint8Array {
  inflater ??= reuseZlib(createInflate);
  const content = inflater(stream, allocate(size + 1));
  if (content) return content;
  // With one byte to spare, zlib fills a single buffer that is no larger than the content needs.
  const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
  return plainBytes(inflateSync(stream, { chunkSize, maxOutputLength: size + 1 }));
}

/** Git's default, wherever compressing can save room. */
function defaultLevel(length: number): number {
  return length + STORED_OVERHEAD <= DISK_BLOCK_BYTES ? constants.Z_NO_COMPRESSION : constants.Z_BEST_SPEED;
}

function encodeLoose(object: GitObject, chosenLevel?: number): Uint8Array {
  const parts = [objectHeader(object), object.content];
  const level = chosenLevel ?? defaultLevel(parts[0].length + parts[1].length);
  const small = joinSmall(parts);
  deflaters[level] ??= reuseZlib(() => createDeflate({ level }));
  const stream = small && deflaters[level](small, deflated);
  if (!stream) return deflateSync(Buffer.concat(parts), { level });
  const file = allocate(stream.length);
  file.set(stream);
  return file;
}

function inflateLoose(file: Uint8Array): Uint8Array {
  try {
    return inflateSync(file, { maxOutputLength: MAX_OBJECT_BYTES });
  } catch (error) {
    throw systemCode(error) === 'ERR_BUFFER_TOO_LARGE' ? objectTooLarge() : error;
  }
}

function decodeLoose(file: Uint8Array, id: ObjectId): GitObject {
  const whole = inflateLoose(file);
  return unwrapObject(whole, { expected: id, actual: digest(formatOf(id), whole) });
}

export const nativeCodec: Codec = { digest, allocate, inflate, encodeLoose, decodeLoose };
