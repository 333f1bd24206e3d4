import { invalidArgument } from '../../arguments.js';
import { decodeText, encodeText, isBytes } from '../bytes.js';
import type { Content } from '../types.js';

export function checkContent(name: string, value: unknown): void {
  if (typeof value !== 'string' && !isBytes(value)) throw invalidArgument(name, 'a string or a Uint8Array', value);
}

export function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? encodeText(content) : content;
}

interface BufferClass {
  isBuffer?(value: unknown): boolean;
  from(buffer: ArrayBufferLike, offset: number, length: number): Uint8Array;
}

/** The bytes in the type of `model`: a string, a `Uint8Array` or Node's `Buffer`. */
export function contentLike<C extends Content>(model: C, bytes: Uint8Array): C {
  if (typeof model === 'string') return decodeText(bytes) as C;
  const type = model.constructor as unknown as BufferClass;
  return (type.isBuffer?.(bytes) === false ? type.from(bytes.buffer, bytes.byteOffset, bytes.length) : bytes) as C;
}
