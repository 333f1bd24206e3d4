import { stringFromUnits } from '../../text/bytes.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId, ObjectType } from '../../tree/object-store.js';

/** Hashing and compression, which each host does in the way that is fastest there. */
export interface Codec {
  /** The hash of the parts, joined. */
  digest(format: ObjectFormat, ...parts: Uint8Array[]): ObjectId | Promise<ObjectId>;
  /** Room for an object's content, which the caller fills. It may hold old bytes until then. */
  allocate(size: number): Uint8Array;
  /** Inflates a zlib stream, which other bytes may follow. Throws if it is cut off or damaged, or exceeds `size`. */
  inflate(stream: Uint8Array, size: number): Uint8Array;
  /** The bytes of a loose object's file. `level` is zlib's, from 0 to 9. */
  encodeLoose(object: GitObject, level?: number): Uint8Array | Promise<Uint8Array>;
  /** Throws unless `file` is the whole object `id`. */
  decodeLoose(file: Uint8Array, id: ObjectId): GitObject | Promise<GitObject>;
}

export const OBJECT_TYPES: readonly ObjectType[] = ['commit', 'tree', 'blob', 'tag'];

const LONGEST_HEADER = 32;

/** Fixed codes spend at most 9 bits on a byte. Only an odd compressor makes a longer stream of `size` bytes. */
export function usualDeflatedLimit(size: number): number {
  return size + Math.ceil(size / 8) + 32;
}

/** What comes before the content, where an object is hashed or stored loose. */
export function objectHeader({ type, content }: GitObject): Uint8Array {
  const text = `${type} ${content.length}\0`;
  const header = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) header[at] = text.charCodeAt(at);
  return header;
}

/** Reads an inflated loose object. The content is copied, because an inflater's buffer may be far larger. */
export function unwrapObject(whole: Uint8Array, ids: { expected: ObjectId; actual: ObjectId }): GitObject {
  if (ids.actual !== ids.expected) throw new Error('its content does not match its id');
  const header = /^(\w+) (\d+)\0/.exec(stringFromUnits(whole.subarray(0, LONGEST_HEADER)));
  const type = OBJECT_TYPES.find((known) => known === header?.[1]);
  if (!header || !type || header[0].length + Number(header[2]) !== whole.length) throw new Error('its header is wrong');
  return { type, content: new Uint8Array(whole.subarray(header[0].length)) };
}
