import type { Calls } from './calls.js';
import { fileSystemError, ignoreFailure } from './failures.js';

/** A file that is read a piece at a time. */
export interface Reader {
  readonly size: number;
  /** Shorter than `length` only at the end of the file. The bytes are not to be written to. */
  read(position: number, length: number): Promise<Uint8Array>;
  /** Never rejects. */
  close(): Promise<void>;
}

/** The part of Node's `FileHandle` that is needed here. */
interface Handle {
  read(buffer: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** Node refuses to read 2 GiB in one call. */
const MAX_READ = 2 ** 30;

export function memoryReader(bytes: Uint8Array): Reader {
  return {
    size: bytes.length,
    read: async (position, length) => bytes.subarray(position, position + length),
    close: async () => {},
  };
}

function descriptorHandle(calls: Calls, descriptor: number): Handle {
  return {
    read: async (...args) => ({ bytesRead: await calls.call<number>('read', descriptor, ...args) }),
    close: async () => calls.call('close', descriptor),
  };
}

/** `opened` is what the file system's `open` gave: a descriptor, or a handle in the promise style. */
export function positionalReader(
  calls: Calls,
  opened: unknown,
  { path, size }: { path: string; size: number },
): Reader {
  let handle: Handle | undefined = typeof opened === 'number' ? descriptorHandle(calls, opened) : (opened as Handle);

  async function read(position: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
    let filled = 0;
    try {
      while (filled < bytes.length) {
        // A closed descriptor's number may already belong to another file.
        if (!handle) throw new Error('the repository was closed');
        const wanted = Math.min(bytes.length - filled, MAX_READ);
        const { bytesRead } = await handle.read(bytes, filled, wanted, position + filled);
        if (bytesRead === 0) return bytes.subarray(0, filled);
        filled += bytesRead;
      }
    } catch (error) {
      throw fileSystemError('read', path, error);
    }
    return bytes;
  }

  async function close(): Promise<void> {
    const closing = handle;
    handle = undefined;
    await closing?.close().catch(ignoreFailure);
  }

  return { size, read, close };
}
