import { createHash, hash as hashOnce } from 'node:crypto';
import { constants, createDeflate, createInflate, deflateSync, inflateSync } from 'node:zlib';
import { formatOf, type ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { systemCode } from '../fs/failures.js';
import { plainBytes } from '../fs/readable-files.js';
import { allocateContent } from '../objects/allocate.js';
import { type Codec, objectHeader, unwrapObject, usualDeflatedLimit } from '../objects/codec.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from '../objects/failures.js';
import { type ReusedZlib, reuseZlib } from './reused-zlib.js';

/** An object that fits here is joined to its header without allocating, and takes the quicker calls below. */
const joined = new Uint8Array(16 * 1024);

/** The parts as one array, which the next call overwrites. Undefined if they are too long. */
function joinSmall(parts: readonly Uint8Array[]): Uint8Array | undefined {
  if (parts.reduce((length, part) => length + part.length, 0) > joined.length) return undefined;
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined.subarray(0, at);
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
  const content = inflater(stream, allocateContent(size + 1));
  if (content) return content;
  // With one byte to spare, zlib fills a single buffer that is no larger than the content needs.
  const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
  return plainBytes(inflateSync(stream, { chunkSize, maxOutputLength: size + 1 }));
}

/** The default level is git's. */
function encodeLoose(object: GitObject, level: number = constants.Z_BEST_SPEED): Uint8Array {
  const parts = [objectHeader(object), object.content];
  const small = joinSmall(parts);
  deflaters[level] ??= reuseZlib(() => createDeflate({ level }));
  const deflated = small && deflaters[level](small, allocateContent(usualDeflatedLimit(small.length)));
  return deflated ?? deflateSync(Buffer.concat(parts), { level });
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

export const nativeCodec: Codec = { digest, inflate, encodeLoose, decodeLoose };
