import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { memoryReader } from '../../../src/repository/fs/reader.js';
import { blockReader } from '../../../src/repository/objects/block-reader.js';
import { ObjectCache } from '../../../src/repository/objects/object-cache.js';

const BLOCK = 16 * 1024;
const fileOf = (length, step) => Uint8Array.from({ length }, (_, at) => (at * step) % 251);

test('files that share a small cache of blocks each read back their own bytes', async () => {
  const files = [fileOf(2 * BLOCK, 1), fileOf(3 * BLOCK + 77, 2)];
  const nearBlockEdge = fc
    .tuple(fc.nat(4), fc.oneof(fc.constant(0), fc.integer({ min: -1100, max: 1100 })))
    .map(([block, offset]) => Math.max(0, block * BLOCK + offset));
  const reads = fc.array(fc.tuple(fc.nat(1), nearBlockEdge, fc.oneof(fc.nat(2200), fc.nat(2 * BLOCK))));
  await fc.assert(
    fc.asyncProperty(reads, async (requests) => {
      const blocks = new ObjectCache(5 * BLOCK);
      const readers = files.map((file, index) => blockReader(memoryReader(file), blocks, index * files[0].length));
      for (const [index, position, length] of requests) {
        const bytes = await readers[index].read(position, length);
        expect(Buffer.compare(bytes, files[index].subarray(position, position + length))).toBe(0);
      }
    }),
  );
});

test('short reads that start in one block take one read of the file', async () => {
  const file = memoryReader(fileOf(2 * BLOCK, 1));
  const read = vi.spyOn(file, 'read');
  const reader = blockReader(file, new ObjectCache(5 * BLOCK), 0);
  for (const position of [12, 5000, BLOCK - 1]) await reader.read(position, 1024);
  expect(read).toHaveBeenCalledTimes(1);
});
