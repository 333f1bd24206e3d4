import { andThen, type Eventual } from '../fs/eventual.js';
import type { Reader } from '../fs/reader.js';

const BLOCK_BYTES = 8 * 1024;
/** Blocks overlap by this much, so a read from one gives at least as much, unless the file ends first. */
const OVERLAP = 1024;

interface Block {
  readonly file: Reader;
  /** Its place among the file's blocks. */
  readonly number: number;
  readonly bytes: Uint8Array;
  /** The memory that `bytes` lie in, if the next block in this slot may take it over. */
  readonly room: Uint8Array | undefined;
}

/** Serves short reads from cached blocks. A pack stores related objects together, so this saves most system calls. */
export class BlockReader {
  /** A block has one slot that it can be in, whichever file it is of. */
  private readonly slots: (Block | undefined)[];

  constructor(slotCount: number) {
    this.slots = new Array(slotCount).fill(undefined);
  }

  /** The bytes from `position` to the end of its block, if that is cached. The next load may overwrite them. */
  cachedFrom(file: Reader, position: number): Uint8Array | undefined {
    const number = Math.floor(position / BLOCK_BYTES);
    const block = this.slots[number % this.slots.length];
    if (block?.number !== number || block.file !== file) return undefined;
    return block.bytes.subarray(position - number * BLOCK_BYTES);
  }

  /** Reads and caches the block, and answers as `cachedFrom`. `position` lies in the file. */
  loadFrom(file: Reader, position: number): Eventual<Uint8Array> {
    const number = Math.floor(position / BLOCK_BYTES);
    const start = number * BLOCK_BYTES;
    const slot = number % this.slots.length;
    const room = file.readInto && (this.slots[slot]?.room ?? new Uint8Array(BLOCK_BYTES + OVERLAP));
    // A read that fails may have overwritten part of the old block.
    this.slots[slot] = undefined;
    return andThen((room && file.readInto?.(room, start)) ?? file.read(start, BLOCK_BYTES + OVERLAP), (bytes) => {
      this.slots[slot] = { file, number, bytes, room };
      return bytes.subarray(position - start);
    });
  }

  clear(): void {
    this.slots.fill(undefined);
  }
}
