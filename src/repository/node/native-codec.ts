import { createHash, hash as hashOnce } from 'node:crypto';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import { formatOf, type ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { systemCode } from '../fs/failures.js';
import { plainBytes } from '../fs/readable-files.js';
import { type Codec, objectHeader, unwrapObject } from '../objects/codec.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from '../objects/failures.js';
import { openReusedInflater } from './reused-inflater.js';

/** Parts that fit here are joined and hashed in one call, which is quicker than making a `Hash`. */
const joined = new ArrayBuffer(16 * 1024);
const joinedBytes = new Uint8Array(joined);

function digest(format: ObjectFormat, ...parts: Uint8Array[]): ObjectId {
  let length = 0;
  for (const part of parts) length += part.length;
  if (length <= joinedBytes.length) {
    let at = 0;
    for (const part of parts) {
      joinedBytes.set(part, at);
      at += part.length;
    }
    return hashOnce(format.name, new Uint8Array(joined, 0, length), 'hex');
  }
  const hash = createHash(format.name);
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

let reused: { readonly inflate: ReturnType<typeof openReusedInflater> } | undefined;

function inflate(stream: Uint8Array, size: number): Uint8Array {
  reused ??= { inflate: openReusedInflater() };
  // What the reused inflater refuses is tried again, for zlib's account of the damage.
  const content = reused.inflate?.(stream, size);
  if (content) return content;
  // With one byte to spare, zlib fills a single buffer that is no larger than the content needs.
  const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
  return plainBytes(inflateSync(stream, { chunkSize, maxOutputLength: size + 1 }));
}

/** The default level is git's. */
function encodeLoose(object: GitObject, level: number = constants.Z_BEST_SPEED): Uint8Array {
  return deflateSync(Buffer.concat([objectHeader(object), object.content]), { level });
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
