import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nativeCodec } from '../../../src/repository/node/native-codec.js';
import { DeltaApplier } from '../../../src/repository/objects/delta.js';
import { sizeBytes } from './packs.js';

const MIB = 2 ** 20;
const source = new Uint8Array(MIB + 1).map((_, at) => Math.imul(at, at + 7) >> 9);
const threeBytes = (value: number) => [value & 255, (value >> 8) & 255, value >> 16];

/** A version of `size` bytes that repeats the last two thirds of `base`, with a new byte before each copy. */
function nextVersion(base: Uint8Array, size: number) {
  const start = Math.floor(base.length / 3);
  const bytes = [...sizeBytes(base.length), ...sizeBytes(size)];
  const pieces = [];
  for (let left = size; left > 0; ) {
    const length = Math.min(left - 1, base.length - start);
    bytes.push(1, left & 255, ...(length > 0 ? [0xf7, ...threeBytes(start), ...threeBytes(length)] : []));
    pieces.push(Uint8Array.of(left & 255), base.subarray(start, start + length));
    left -= 1 + length;
  }
  return { delta: Uint8Array.from(bytes), content: Buffer.concat(pieces) };
}

test('a chain of deltas gives each version, as sizes cross the limit of the shared memory', () => {
  const size = fc.constantFrom(1500, 3000, MIB - 1, MIB, MIB + 1);
  const property = fc.property(size, fc.array(size, { minLength: 1, maxLength: 5 }), (first, sizes) => {
    let content: Uint8Array = source.subarray(0, first);
    const applier = new DeltaApplier(content, nativeCodec.allocate);
    const versions = sizes.map((next) => {
      const version = nextVersion(content, next);
      content = version.content;
      applier.apply(version.delta);
      return [applier.result(), content];
    });
    for (const [made, expected] of versions) expect(Buffer.compare(made, expected)).toBe(0);
  });
  fc.assert(property, { numRuns: 30 });
});
