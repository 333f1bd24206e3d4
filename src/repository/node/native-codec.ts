import { createHash } from 'node:crypto';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import { formatOf, type ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { systemCode } from '../fs/failures.js';
import { plainBytes } from '../fs/readable-files.js';
import { type Codec, objectHeader, unwrapObject } from '../objects/codec.js';
import { MAX_OBJECT_BYTES, objectTooLarge } from '../objects/failures.js';

function digest(format: ObjectFormat, ...parts: Uint8Array[]): ObjectId {
  const hash = createHash(format.name);
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

function inflate(stream: Uint8Array, size: number): Uint8Array {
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
