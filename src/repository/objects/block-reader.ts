import type { Reader } from '../fs/reader.js';
import type { ObjectCache } from './object-cache.js';

const BLOCK_BYTES = 16 * 1024;
/** Any read of up to this length lies within one block, because blocks overlap by this much. */
export const SHORT_READ = 1024;

export type BlockCache = ObjectCache<number, { readonly content: Uint8Array }>;

/**
 * Serves short reads from cached blocks. A pack stores related objects together, so this saves nine calls in ten.
 * A block's key in the shared cache is `firstKey` plus its offset in the file.
 */
export function blockReader(reader: Reader, blocks: BlockCache, firstKey: number): Reader {
  async function read(position: number, length: number): Promise<Uint8Array> {
    const within = position % BLOCK_BYTES;
    if (position >= reader.size || within + length > BLOCK_BYTES + SHORT_READ) return reader.read(position, length);
    const start = position - within;
    let block = blocks.get(firstKey + start);
    if (!block) {
      block = { content: await reader.read(start, BLOCK_BYTES + SHORT_READ) };
      blocks.set(firstKey + start, block);
    }
    return block.content.subarray(within, within + length);
  }
  return { ...reader, read };
}
