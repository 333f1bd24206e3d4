// `inflateSync` builds a stream for each call, which takes twice as long as inflating a commit or a delta does.
// Node has no public way to use one stream again synchronously, so this drives the handle inside one.
import { constants, createInflate } from 'node:zlib';
import { allocateContent } from '../objects/allocate.js';

/** Node ends the process if the handle gets wrong arguments, so versions that were not tried use `inflateSync`. */
const LAST_TRIED_NODE = 24;

interface StreamInternals {
  readonly _handle?: {
    onerror: () => void;
    reset(): void;
    writeSync(flush: number, ...inputThenOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
  };
  /** After a write: how much of the output is unused, and then how much of the input. */
  readonly _writeState?: Uint32Array;
}

/** The `size` bytes that a zlib stream holds. Undefined if it holds any other number, or is damaged or cut off. */
type Inflater = (stream: Uint8Array, size: number) => Uint8Array | undefined;

/** Undefined where the handle is not known to work. */
export function openReusedInflater(): Inflater | undefined {
  const { node, bun, deno } = process.versions;
  if (Number.parseInt(node, 10) > LAST_TRIED_NODE || bun || deno) return undefined;
  const { _handle: handle, _writeState: unused } = createInflate() as StreamInternals;
  if (typeof handle?.writeSync !== 'function' || !unused) return undefined;
  let hasFailed = false;
  handle.onerror = () => {
    hasFailed = true;
  };
  return (stream, size) => {
    // The spare byte stays unused only if the stream ends where it should.
    const content = allocateContent(size + 1);
    hasFailed = false;
    handle.reset();
    handle.writeSync(constants.Z_FINISH, stream, 0, stream.length, content, 0, size + 1);
    return hasFailed || unused[0] !== 1 ? undefined : content.subarray(0, size);
  };
}
