import type { Calls } from './calls.js';
import type { Eventual } from './eventual.js';
import { fileSystemError, ignoreFailure } from './failures.js';

/** A file that is read a piece at a time. */
export interface Reader {
  readonly size: number;
  /** Shorter than `length` only at the end of the file. The bytes are not to be written to. */
  read(position: number, length: number): Eventual<Uint8Array>;
  /** Returns the part of `room` that it filled. Only a file that is read without waiting has this. */
  readInto?(room: Uint8Array, position: number): Uint8Array;
  /** Never rejects. */
  close(): Promise<void>;
}

/** The part of Node's `FileHandle` that is needed here. */
interface Handle {
  read(buffer: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

interface OpenedFile {
  readonly path: string;
  readonly size: number;
}

/** Node refuses to read 2 GiB in one call. */
const MAX_READ = 2 ** 30;
/** A closed descriptor's number may already belong to another file, so it is never read. */
const CLOSED = 'the repository was closed';
const MAX_BRIEF_READ = 2 ** 20;

let briefRoom: ArrayBuffer | undefined;

/** As `file.read`, but the next call may overwrite the bytes. New memory would cost more than the read. */
export function readBriefly(file: Reader, position: number, length: number): Eventual<Uint8Array> {
  if (!file.readInto || length > MAX_BRIEF_READ) return file.read(position, length);
  briefRoom ??= new ArrayBuffer(MAX_BRIEF_READ);
  return file.readInto(new Uint8Array(briefRoom, 0, length), position);
}

export function memoryReader(bytes: Uint8Array): Reader {
  return {
    size: bytes.length,
    read: (position, length) => bytes.subarray(position, position + length),
    close: async () => {},
  };
}

function roomFor(position: number, length: number, size: number): Uint8Array {
  return new Uint8Array(Math.max(0, Math.min(length, size - position)));
}

function synchronousReader(calls: Calls, opened: number, { path, size }: OpenedFile): Reader {
  let descriptor: number | undefined = opened;

  function readInto(room: Uint8Array, position: number): Uint8Array {
    let filled = 0;
    try {
      while (filled < room.length && position + filled < size) {
        if (descriptor === undefined) throw new Error(CLOSED);
        const wanted = Math.min(room.length - filled, MAX_READ);
        const bytesRead = calls.call<number>('read', descriptor, room, filled, wanted, position + filled) as number;
        if (bytesRead === 0) break;
        filled += bytesRead;
      }
    } catch (error) {
      throw fileSystemError('read', path, error);
    }
    return filled === room.length ? room : room.subarray(0, filled);
  }

  async function close(): Promise<void> {
    const closing = descriptor;
    descriptor = undefined;
    if (closing !== undefined) await descriptorHandle(calls, closing).close().catch(ignoreFailure);
  }

  return { size, read: (position, length) => readInto(roomFor(position, length, size), position), readInto, close };
}

function descriptorHandle(calls: Calls, descriptor: number): Handle {
  return {
    read: async (...args) => ({ bytesRead: await calls.call<number>('read', descriptor, ...args) }),
    close: async () => calls.call('close', descriptor),
  };
}

function waitingReader(opened: Handle, { path, size }: OpenedFile): Reader {
  let handle: Handle | undefined = opened;

  async function read(position: number, length: number): Promise<Uint8Array> {
    const bytes = roomFor(position, length, size);
    let filled = 0;
    try {
      while (filled < bytes.length) {
        if (!handle) throw new Error(CLOSED);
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

/** `opened` is what the file system's `open` gave: a descriptor, or a handle in the promise style. */
export function positionalReader(calls: Calls, opened: unknown, file: OpenedFile): Reader {
  if (typeof opened !== 'number') return waitingReader(opened as Handle, file);
  return calls.isSynchronous
    ? synchronousReader(calls, opened, file)
    : waitingReader(descriptorHandle(calls, opened), file);
}
