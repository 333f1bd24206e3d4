import { constants as bufferLimits } from 'node:buffer';
import { createHash } from 'node:crypto';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { plainBytes } from '../fs/readable-files.js';
import { type Codec, OBJECT_TYPES, objectHeader } from '../objects/codec.js';

const LONGEST_HEADER = 32;

function sha1(...parts: Uint8Array[]): ObjectId {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

function inflate(stream: Uint8Array, size: number): Uint8Array {
  // With one byte to spare, zlib fills a single buffer that is no larger than the content needs.
  const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
  return plainBytes(inflateSync(stream, { chunkSize, maxOutputLength: Math.min(size + 1, bufferLimits.MAX_LENGTH) }));
}

function encodeLoose(object: GitObject): Uint8Array {
  // The level that git uses for loose objects.
  return deflateSync(Buffer.concat([objectHeader(object), object.content]), { level: constants.Z_BEST_SPEED });
}

function decodeLoose(file: Uint8Array, id: ObjectId): GitObject {
  const whole = inflateSync(file);
  if (sha1(whole) !== id) throw new Error('its content does not match its id');
  const header = /^(\w+) (\d+)\0/.exec(whole.toString('latin1', 0, LONGEST_HEADER));
  const type = OBJECT_TYPES.find((known) => known === header?.[1]);
  if (!header || !type || header[0].length + Number(header[2]) !== whole.length) throw new Error('its header is wrong');
  // Copied, because zlib's buffer may be far larger, and a cache would keep it whole.
  return { type, content: new Uint8Array(whole.subarray(header[0].length)) };
}

export const nativeCodec: Codec = { sha1, inflate, encodeLoose, decodeLoose };
