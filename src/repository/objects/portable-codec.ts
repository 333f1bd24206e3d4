import { unzlibSync, type ZlibOptions, zlibSync } from 'fflate';
import { PlaitError } from '../../errors.js';
import { concatBytes } from '../../text/bytes.js';
import { formatOf, type ObjectFormat } from '../../tree/object-format.js';
import { readId } from '../../tree/object-id.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { allocateContent } from './allocate.js';
import { type Codec, objectHeader, unwrapObject } from './codec.js';

const WEB_CRYPTO_NAMES = { sha1: 'SHA-1', sha256: 'SHA-256' } as const;

async function digest(format: ObjectFormat, ...parts: Uint8Array[]): Promise<ObjectId> {
  if (!globalThis.crypto?.subtle) {
    throw new PlaitError('unsupported', 'This page has no Web Crypto. Serve it over HTTPS or from localhost.');
  }
  const whole = concatBytes(parts) as Uint8Array<ArrayBuffer>;
  return readId(format, new Uint8Array(await crypto.subtle.digest(WEB_CRYPTO_NAMES[format.name], whole)));
}

function inflate(stream: Uint8Array, size: number): Uint8Array {
  // fflate silently drops what does not fit, so one spare byte shows whether there was too much.
  const content = unzlibSync(stream, { out: new Uint8Array(size + 1) });
  if (content.length > size) throw new Error('it is longer than it says');
  return content;
}

function encodeLoose(object: GitObject, level?: number): Uint8Array {
  return zlibSync(concatBytes([objectHeader(object), object.content]), { level } as ZlibOptions);
}

async function decodeLoose(file: Uint8Array, id: ObjectId): Promise<GitObject> {
  const whole = unzlibSync(file);
  return unwrapObject(whole, { expected: id, actual: await digest(formatOf(id), whole) });
}

/** Needs nothing but Web Crypto. */
export const portableCodec: Codec = { digest, allocate: allocateContent, inflate, encodeLoose, decodeLoose };
