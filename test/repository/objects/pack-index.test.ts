import { expect, test, vi } from 'vitest';
import { PackIndex } from '../../../src/repository/objects/pack-index.js';
import { SHA1 } from '../../../src/tree/object-format.js';
import { blobId, packIndex, synchronousReader } from './packs.js';

const hashes = Array.from({ length: 1200 }, (_, n) => blobId(`${n}`));

test.each([
  ['spread over all first bytes', hashes, 0],
  ['spread evenly under one first byte', hashes.map((id) => `7f${id.slice(2)}`), 0],
  ['bunched, as hashes never are', hashes.map((id, n) => `7f${n % 2 ? '0' : 'f'}${id.slice(3)}`), 200],
])('the first lookup in an index is right with ids %s', async (_, ids, leastBucketsLoaded) => {
  const offsetOf = (n: number) => (n < 1000 ? 12 + n : undefined);
  const reader = synchronousReader(packIndex(ids.slice(0, 1000).map((id, n) => ({ id, offset: 12 + n }))));
  const read = vi.spyOn(reader, 'read');
  let bucketsLoaded = 0;
  for (const [n, id] of ids.entries()) {
    const index = await PackIndex.open(reader, SHA1);
    read.mockClear();
    expect(index.offsetOf(id)).toBe(offsetOf(n));
    if (read.mock.calls.length > 0) bucketsLoaded++;
  }
  if (leastBucketsLoaded > 0) expect(bucketsLoaded).toBeGreaterThan(leastBucketsLoaded);
  else expect(bucketsLoaded).toBeLessThan(10);
});
