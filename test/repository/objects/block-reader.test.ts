import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { memoryReader } from '../../../src/repository/fs/reader.js';
import { BlockReader } from '../../../src/repository/objects/block-reader.js';
import { synchronousReader } from './packs.js';

const BLOCK = 8 * 1024;
const fileOf = (length, step) => Uint8Array.from({ length }, (_, at) => (at * step) % 251);
const readFrom = (blocks, file, position) => blocks.cachedFrom(file, position) ?? blocks.loadFrom(file, position);

test('files that share a small cache of blocks each read back their own bytes', async () => {
  const files = [fileOf(2 * BLOCK, 1), fileOf(3 * BLOCK + 77, 2), fileOf(4 * BLOCK + 5, 3)];
  const readers = [memoryReader(files[0].slice()), synchronousReader(files[1]), synchronousReader(files[2])];
  const nearBlockEdge = fc
    .tuple(fc.nat(4), fc.oneof(fc.constant(0), fc.integer({ min: -1100, max: 1100 })))
    .map(([block, offset]) => Math.max(0, block * BLOCK + offset));
  const reads = fc.array(fc.tuple(fc.nat(2), nearBlockEdge));
  await fc.assert(
    fc.asyncProperty(reads, async (requests) => {
      const blocks = new BlockReader(2);
      for (const [index, position] of requests) {
        if (position >= files[index].length) continue;
        const bytes = await readFrom(blocks, readers[index], position);
        const { length } = bytes;
        expect(length).toBeGreaterThanOrEqual(Math.min(1024, files[index].length - position));
        expect(Buffer.compare(bytes, files[index].subarray(position, position + length))).toBe(0);
      }
    }),
  );
});

test('short reads that start in one block take one read of the file', async () => {
  const file = memoryReader(fileOf(2 * BLOCK, 1));
  const read = vi.spyOn(file, 'read');
  const blocks = new BlockReader(5);
  for (const position of [12, 2000, BLOCK - 1]) await readFrom(blocks, file, position);
  expect(read).toHaveBeenCalledTimes(1);
});
