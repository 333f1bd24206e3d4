import fc from 'fast-check';
import { diff, type Hunk, lcsTable } from 'plait-merge';
import { expect, it } from 'vitest';
import { align, hunksOf } from '../../src/align/align.js';
import { withScratch } from '../../src/align/scratch.js';
import { tokenize } from '../../src/align/sequences.js';
import { tokens } from '../support/arbitraries.js';

function applied<T>(a: T[], b: T[], hunks: readonly Hunk[]) {
  const pieces = hunks.flatMap((hunk, n) => [
    a.slice(hunks[n - 1]?.a.end, hunk.a.start),
    b.slice(hunk.b.start, hunk.b.end),
  ]);
  return [...pieces, a.slice(hunks.at(-1)?.a.end)].flat();
}

function roughDiff(a: number[], b: number[]) {
  return withScratch(() => {
    const alignment = align(tokenize(a, b), 'lcs', 0);
    return { hunks: hunksOf(alignment), minimal: alignment.minimal };
  });
}

const removedBy = (hunks: readonly Hunk[]) => hunks.reduce((sum, { a }) => sum + a.end - a.start, 0);
const hunk = (aStart: number, aEnd: number, bStart: number, bEnd: number) => ({
  a: { start: aStart, end: aEnd },
  b: { start: bStart, end: bEnd },
});

it.each(['lcs', 'histogram'] as const)(
  '%s hunks turn the first sequence into the second, and never touch',
  (algorithm) => {
    fc.assert(
      fc.property(tokens(200), tokens(200), (a, b) => {
        const { hunks } = diff(a, b, { algorithm });
        expect(applied(a, b, hunks)).toEqual(b);
        expect(hunks.every((next, n) => n === 0 || next.a.start > hunks[n - 1].a.end)).toBe(true);
      }),
    );
  },
);

it.each([
  ['514', '024054', [hunk(0, 0, 0, 4), hunk(1, 2, 5, 5)]],
  ['cbccbca', 'cbcacca', [hunk(3, 3, 3, 4), hunk(4, 5, 5, 5)]],
  ['232350', '230510101520', [hunk(2, 2, 2, 10), hunk(3, 5, 11, 11)]],
])('histogram matches again what sliding brought into one hunk, as git 2.55 does: %s to %s', (a, b, hunks) => {
  expect(diff(a, b, { algorithm: 'histogram' }).hunks).toEqual(hunks);
});

it('finds the fewest changes, and says so', () => {
  fc.assert(
    fc.property(tokens(60), tokens(60), (a, b) => {
      const { hunks, minimal } = diff(a, b);
      expect([minimal, a.length - removedBy(hunks)]).toEqual([true, lcsTable(a, b).length]);
    }),
  );
});

it('is exact on any two sequences of 40,000 items', () => {
  expect(diff('ab'.repeat(10_000) + 'cd'.repeat(10_000), 'cd'.repeat(10_000) + 'ab'.repeat(10_000)).minimal).toBe(true);
});

it('gives a valid alignment past the cost bound, and says that it may not be minimal', () => {
  const [a, b] = [1, 2].map((seed) => fc.sample(fc.noBias(fc.nat(3)), { seed, numRuns: 9000 }));
  const rough = roughDiff(a, b);
  expect(rough.minimal).toBe(false);
  expect(applied(a, b, rough.hunks)).toEqual(b);
  expect(removedBy(rough.hunks)).toBeLessThan(1.05 * removedBy(diff(a, b).hunks));
});

it('still follows unique items past the cost bound', () => {
  const a = Array.from({ length: 20_000 }, (_, n) => n);
  const b = [...a.slice(5000), ...a.slice(0, 5000)];
  expect(roughDiff(a, b)).toEqual({
    minimal: false,
    hunks: [hunk(0, 5000, 0, 0), hunk(20_000, 20_000, 15_000, 20_000)],
  });
});

it('slides a hunk to its lowest place', () => {
  expect(diff('xababy', 'xabababy').hunks).toEqual([hunk(5, 5, 5, 7)]);
});

it('keeps a hunk where it lines up with a change in the other sequence', () => {
  expect(diff('aaaa', 'baaa').hunks).toEqual([hunk(0, 1, 0, 1)]);
  expect(diff('aaaa', 'aaba').hunks).toEqual([hunk(2, 3, 2, 3)]);
});

it('prefers a rare item to more matches under histogram', () => {
  expect(diff('xaaa', 'aaax', { algorithm: 'histogram' })).toEqual({
    minimal: false,
    hunks: [hunk(0, 0, 0, 3), hunk(1, 4, 4, 4)],
  });
});

it('compares by key', () => {
  expect(diff([{ id: 1 }, { id: 2 }], [{ id: 2 }], { key: (item) => item.id }).hunks).toEqual([hunk(0, 1, 0, 0)]);
});
