// Writes packs that git would not: with huge offsets, endless deltas or damage.
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { Calls } from '../../../src/repository/fs/calls.js';
import { positionalReader } from '../../../src/repository/fs/reader.js';

const sha1 = (...parts: (string | Uint8Array)[]) => parts.reduce((hash, part) => hash.update(part), createHash('sha1'));

export const blobId = (content: string) => sha1(`blob ${content.length}\0`, content).digest('hex');

export function sizeBytes(size: number): number[] {
  return size < 128 ? [size] : [(size % 128) | 0x80, ...sizeBytes(Math.floor(size / 128))];
}

function distanceBytes(distance: number, more = 0): number[] {
  const higher = distance < 128 ? [] : distanceBytes(Math.floor(distance / 128) - 1, 0x80);
  return [...higher, (distance % 128) | more];
}

function entry(kind: number, content: Uint8Array, base: Iterable<number> = []) {
  const rest = content.length < 16 ? [] : sizeBytes(content.length >> 4);
  const first = (rest.length ? 0x80 : 0) | (kind << 4) | (content.length & 15);
  return Buffer.concat([Buffer.from([first, ...rest, ...base]), deflateSync(content)]);
}

/** A delta that keeps the first `kept` bytes of `base`, and adds `added`. */
export function delta(base: string, kept: number, added: string) {
  const sizes = [...sizeBytes(base.length), ...sizeBytes(kept + added.length)];
  return Buffer.from([...sizes, 0x90, kept, added.length, ...Buffer.from(added)]);
}

export const blobEntry = (content: string) => entry(3, Buffer.from(content));
export const offsetDeltaEntry = (distance: number, bytes: Uint8Array) => entry(6, bytes, distanceBytes(distance));
export const idDeltaEntry = (baseId: string, bytes: Uint8Array) => entry(7, bytes, Buffer.from(baseId, 'hex'));

function words(values: number[]) {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

export const packHeader = (count: number) => Buffer.concat([Buffer.from('PACK'), words([2, count])]);
export const PACK_TRAILER = Buffer.alloc(20);

export function packIndex(objects: { id: string; offset: number }[]) {
  const sorted = objects.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const firstBytes = sorted.map(({ id }) => Number.parseInt(id.slice(0, 2), 16));
  const large = sorted.map(({ offset }) => offset).filter((offset) => offset >= 2 ** 31);
  const body = Buffer.concat([
    words([0xff744f63, 2]),
    words(Array.from({ length: 256 }, (_, byte) => firstBytes.findLastIndex((first) => first <= byte) + 1)),
    Buffer.from(sorted.map(({ id }) => id).join(''), 'hex'),
    Buffer.alloc(4 * sorted.length),
    words(sorted.map(({ offset }) => (offset < 2 ** 31 ? offset : 2 ** 31 + large.indexOf(offset)))),
    words(large.flatMap((offset) => [Math.floor(offset / 2 ** 32), offset % 2 ** 32])),
    PACK_TRAILER,
  ]);
  return Buffer.concat([body, sha1(body).digest()]);
}

export function buildPack(entries: { id: string; bytes: Uint8Array }[]) {
  let end = 12;
  const placed = entries.map(({ id, bytes }) => {
    end += bytes.length;
    return { id, offset: end - bytes.length };
  });
  const pack = Buffer.concat([packHeader(entries.length), ...entries.map(({ bytes }) => bytes), PACK_TRAILER]);
  return { pack, idx: packIndex(placed) };
}

/** Reads `bytes` as a file on Node's own file system is read. */
export function synchronousReader(bytes: Uint8Array) {
  const call = (_name, _descriptor, room, at, length, position) =>
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).copy(room, at, position, position + length);
  return positionalReader({ isSynchronous: true, has: () => true, call } as Calls, 3, {
    path: 'file',
    size: bytes.length,
  });
}
