// Where the parts of a pack index lie, as gitformat-pack(5) describes it.
import { viewOf } from '../../text/lines/scan.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { Reader } from '../fs/reader.js';
import { FAN_OUT_BYTES, readFanOut } from './sorted-ids.js';

const MAGIC = 0xff744f63;
const HEADER_BYTES = 8;

/** Where the entry for the nth object is: at `start + n * stride`. */
export interface Column {
  readonly start: number;
  readonly stride: number;
}

export interface Layout {
  /** For each first byte, how many ids start with it or a lower one. */
  readonly fanOut: readonly number[];
  readonly ids: Column;
  readonly offsets: Column;
  readonly largeOffsets: Column | undefined;
}

/** `bytes` were read from an index, where there should be `length` of them. */
export function checkWhole(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes.length < length) throw new Error('the index is cut off');
  return bytes;
}

export async function readLayout(reader: Reader, { idBytes }: ObjectFormat): Promise<Layout> {
  const headBytes = checkWhole(await reader.read(0, HEADER_BYTES + FAN_OUT_BYTES), HEADER_BYTES + FAN_OUT_BYTES);
  const head = viewOf(headBytes);
  const hasHeader = head.getUint32(0) === MAGIC;
  if (hasHeader && head.getUint32(4) !== 2) throw new Error(`the index has the unknown version ${head.getUint32(4)}`);
  const fanOutStart = hasHeader ? HEADER_BYTES : 0;
  const fanOut = readFanOut(headBytes.subarray(fanOutStart));
  if (!fanOut) throw new Error('the index is out of order');

  const start = fanOutStart + FAN_OUT_BYTES;
  const count = fanOut[255];
  const end = start + count * (idBytes + (hasHeader ? 8 : 4));
  // The checksums of the pack and of the index follow.
  if (end + 2 * idBytes > reader.size) throw new Error('the index is cut off');
  if (!hasHeader) {
    const stride = 4 + idBytes;
    return { fanOut, ids: { start: start + 4, stride }, offsets: { start, stride }, largeOffsets: undefined };
  }
  const offsets = { start: end - count * 4, stride: 4 };
  return { fanOut, ids: { start, stride: idBytes }, offsets, largeOffsets: { start: end, stride: 8 } };
}
