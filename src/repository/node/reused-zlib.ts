// `inflateSync` and `deflateSync` build a stream for each call, which takes longer than the work on a small object.
// Node has no public way to use one stream again synchronously, so this drives the handle inside one.
import { constants } from 'node:zlib';

/** Node ends the process if the handle gets wrong arguments, so versions that were not tried do without it. */
const LAST_TRIED_NODE = 26;

interface StreamInternals {
  readonly _handle?: {
    onerror: () => void;
    reset(): void;
    writeSync(flush: number, ...inputThenOutput: [Uint8Array, number, number, Uint8Array, number, number]): void;
  };
  /** After a write: how much of the output is unused, and then how much of the input. */
  readonly _writeState?: Uint32Array;
}

/**
 * Inflates or deflates all of `input`, and returns the part of `output` that it filled. Undefined if the input is
 * damaged or cut off, if `output` has no byte to spare, or if this runtime's zlib cannot be reused.
 */
export type ReusedZlib = (input: Uint8Array, output: Uint8Array) => Uint8Array | undefined;

export function reuseZlib(createStream: () => object): ReusedZlib {
  const { node, bun, deno } = process.versions;
  const isTried = Number.parseInt(node, 10) <= LAST_TRIED_NODE && !bun && !deno;
  const { _handle: handle, _writeState: unused }: StreamInternals = isTried ? createStream() : {};
  if (typeof handle?.writeSync !== 'function' || !unused) return () => undefined;
  let hasFailed = false;
  handle.onerror = () => {
    hasFailed = true;
  };
  return (input, output) => {
    hasFailed = false;
    handle.reset();
    handle.writeSync(constants.Z_FINISH, input, 0, input.length, output, 0, output.length);
    // A full output is no error to zlib, but the stream may not have ended.
    return hasFailed || unused[0] === 0 ? undefined : output.subarray(0, output.length - unused[0]);
  };
}
