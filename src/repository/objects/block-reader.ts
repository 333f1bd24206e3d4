import { andThen, type Eventual } from '../fs/eventual.js';
import type { Reader } from '../fs/reader.js';

const BLOCK_BYTES = 8 * 1024;
/** Blocks overlap by this much, so a read from one gives at least as much, unless the file ends first. */
const OVERLAP = 1024;

interface Block {
  readonly file: Reader;
  readonly start: number;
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

  /** The bytes from `position`, which lies in the file, to the end of its block. The next call may overwrite them. */
  readFrom(file: Reader, position: number): Eventual<Uint8Array> {
    const within = position % BLOCK_BYTES;
    const start = position - within;
    const slot = (start / BLOCK_BYTES) % this.slots.length;
    const block = this.slots[slot];
    if (block?.start === start && block.file === file) return block.bytes.subarray(within);
    return andThen(this.load(file, start, slot), (bytes) => bytes.subarray(within));
  }

  clear(): void {
    this.slots.fill(undefined);
  }

  private load(file: Reader, start: number, slot: number): Eventual<Uint8Array> {
    const room = file.readInto && (this.slots[slot]?.room ?? new Uint8Array(BLOCK_BYTES + OVERLAP));
    // A read that fails may have overwritten part of the old block.
    this.slots[slot] = undefined;
    return andThen((room && file.readInto?.(room, start)) ?? file.read(start, BLOCK_BYTES + OVERLAP), (bytes) => {
      this.slots[slot] = { file, start, bytes, room };
      return bytes;
    });
  }
}
