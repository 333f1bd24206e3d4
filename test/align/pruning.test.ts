import fc from 'fast-check';
import { diff, lcsTable } from 'plait-merge';
import { expect, it } from 'vitest';
import { isFlat, trimmed, wholeBox } from '../../src/align/box.js';
import { editFloor } from '../../src/align/edit-floor.js';
import { myersSearch, splitByMyers } from '../../src/align/myers.js';
import { withScratch } from '../../src/align/scratch.js';
import { tokenize } from '../../src/align/sequences.js';

/** Unique items among two common ones, with about one in three replaced, deleted or followed by another. */
const editedPair = (length: number) =>
  fc.array(fc.noBias(fc.tuple(fc.nat(3), fc.nat(9))), { minLength: length, maxLength: length }).map((choices) => {
    const a = choices.map(([kind], n) => (kind < 2 ? kind : n + 2));
    return [a, a.flatMap((item, n) => [[], [item, 0], [a[(7 * n) % length]]][choices[n][1]] ?? [item])];
  });

it('never puts the floor of a range above the edits that it needs', () => {
  fc.assert(
    fc.property(editedPair(40), fc.nat(20), fc.nat(20), ([a, b], start, bStart) => {
      const [restA, restB] = [a.slice(start), b.slice(bStart)];
      const floor = withScratch(() => [...editFloor(tokenize(a, b))]);
      const edits = restA.length + restB.length - 2 * lcsTable(restA, restB).length;
      expect(floor[a.length] - floor[start] - 1).toBeLessThanOrEqual(edits);
    }),
  );
});

it('splits at the same cell with pruning as without, whether or not the edits are known', () => {
  fc.assert(
    fc.property(fc.oneof(editedPair(12), editedPair(600)), ([a, b]) => {
      const pair = tokenize(a, b);
      const box = trimmed(pair, wholeBox(pair));
      fc.pre(!isFlat(box));
      withScratch(() => {
        const plain = splitByMyers(myersSearch(pair), box, Infinity, 0);
        const pruning = { ...myersSearch(pair), floor: editFloor(pair) };
        expect(splitByMyers(pruning, box, Infinity, 0)).toEqual(plain);
        expect(splitByMyers(pruning, box, Infinity, plain.editsBefore + plain.editsAfter)).toEqual(plain);
      });
    }),
    { numRuns: 40 },
  );
});

it('finds each of thousands of scattered edits among repeated items', () => {
  const a = Array.from({ length: 60_000 }, (_, n) => (n % 2 ? '' : `line ${n}`));
  const b = a.flatMap((item, n) => (n % 40 === 1 ? [] : n % 40 === 21 ? [item, item] : [item]));
  const { hunks, minimal } = diff(a, b);
  expect(minimal).toBe(true);
  expect(hunks.map((hunk) => [hunk.a.start, hunk.a.end - hunk.a.start, hunk.b.end - hunk.b.start])).toEqual(
    Array.from({ length: 3000 }, (_, n) => (n % 2 ? [20 * n + 2, 0, 1] : [20 * n + 1, 1, 0])),
  );
});
