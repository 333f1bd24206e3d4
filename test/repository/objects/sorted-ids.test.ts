import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSortedId, firstNotBelow } from '../../../src/repository/objects/sorted-ids.js';

const spread = fc.uint8Array({ minLength: 4, maxLength: 4 });
const bunched = fc.uint8Array({ minLength: 4, maxLength: 4, max: 3 });

test.each([
  ['spread', spread],
  ['bunched', bunched],
])('finds a place among %s ids as a search from the start does', (_, rest) => {
  const id = rest.map((bytes) => `07${Buffer.from(bytes).toString('hex')}`);
  const property = fc.property(fc.uniqueArray(id, { maxLength: 100, size: 'max' }), id, (listed, other) => {
    const sorted = { ids: Buffer.from(listed.sort().join(''), 'hex'), count: listed.length, stride: 5 };
    const found = listed.map((each) => findSortedId(sorted, Buffer.from(each, 'hex')));
    expect(found).toEqual([...listed.keys()]);
    expect(firstNotBelow(sorted, Buffer.from(other, 'hex'))).toBe(listed.filter((each) => each < other).length);
    expect(findSortedId(sorted, Buffer.from(other, 'hex')) ?? -1).toBe(listed.indexOf(other));
  });
  fc.assert(property);
});
