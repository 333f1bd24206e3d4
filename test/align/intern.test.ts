import fc from 'fast-check';
import { expect, it } from 'vitest';
import { intern } from '../../src/align/intern.js';
import { withScratch } from '../../src/align/scratch.js';

// Items whose rough hashes are equal or 0, and those that `===` and a Map compare differently.
const item = fc.oneof(
  fc.constantFrom<unknown>(Number.NaN, 0, -0, 1, 1.5, 2 ** 32 + 1, 1n, '1', '', undefined, null, {}, {}),
  fc.nat(9).map((n) => `${n} is not among the characters that are hashed`),
  fc.string({ maxLength: 2 }),
);

it('numbers items as a Map does', () => {
  fc.assert(
    fc.property(fc.array(fc.array(item, { size: 'medium' }), { minLength: 1, maxLength: 3 }), (sequences) => {
      const numbers = new Map([...new Set(sequences.flat())].map((value, n) => [value, n]));
      withScratch(() => {
        const { tokens, alphabet } = intern(sequences);
        expect(alphabet).toBe(numbers.size);
        expect(tokens.map((found) => [...found])).toEqual(
          sequences.map((items) => items.map((one) => numbers.get(one))),
        );
      });
    }),
  );
});
