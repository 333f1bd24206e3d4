import fc from 'fast-check';
import { diff, editDistance, lcs, lcsLength, lcsTable } from 'plait-merge';
import { describe, expect, it } from 'vitest';
import { tokens } from '../support/arbitraries.js';

function expectLongestCommon(a: number[], b: number[]) {
  const { length, sequence, pairs } = lcs(a, b);
  expect(length).toBe(lcsTable(a, b).length);
  expect(pairs.map(([i]) => a[i])).toEqual(sequence);
  expect(pairs.map(([, j]) => b[j])).toEqual(sequence);
  expect(pairs.every(([i, j], n) => n === 0 || (i > pairs[n - 1][0] && j > pairs[n - 1][1]))).toBe(true);
  expect(lcsLength(a, b)).toBe(length);
}

describe('lcs', () => {
  it('gives the known answers', () => {
    expect(lcs('BDCAB', 'ABCB')).toEqual({
      length: 3,
      sequence: 'BCB',
      pairs: [
        [0, 1],
        [2, 2],
        [4, 3],
      ],
    });
    expect(lcsLength('ABCBDAB', 'BDCABA')).toBe(4);
    expect(lcs([1, 6, 3, 5, 10, 6, 8, 9], [6, 10, 5, 8, 9]).length).toBe(4);
    expect(lcs('', 'abc')).toEqual({ length: 0, sequence: '', pairs: [] });
  });

  it('compares strings by code point', () => {
    expect(lcs('😀a😁', '😂a😁')).toEqual({
      length: 2,
      sequence: 'a😁',
      pairs: [
        [1, 1],
        [2, 2],
      ],
    });
  });

  it('compares items as a Map does', () => {
    expect(lcs([Number.NaN, 1, {}], [Number.NaN, '1', {}]).sequence).toEqual([Number.NaN]);
  });

  it('agrees with the table on short sequences', () => {
    fc.assert(fc.property(tokens(12), tokens(12), expectLongestCommon), { numRuns: 2000 });
  });

  it('agrees with the table on sequences that span several strips of bits', () => {
    fc.assert(fc.property(tokens(700), tokens(700), expectLongestCommon), { numRuns: 60 });
  });

  it('agrees with the table when one sequence is far shorter', () => {
    fc.assert(
      fc.property(tokens(4), tokens(600), (short, long) => {
        expectLongestCommon(short, long);
        expectLongestCommon(long, short);
      }),
    );
  });

  it('stays exact where diff gives up', () => {
    const [a, b] = [`${'a'.repeat(40_000)}${'b'.repeat(40_001)}`, `${'b'.repeat(40_001)}${'a'.repeat(40_000)}`];
    expect(diff(a, b).minimal).toBe(false);
    expect(lcs(a, b).sequence).toBe('b'.repeat(40_001));
  });

  it('names a wrong argument', () => {
    expect(() => lcs('a', ['a'])).toThrow(/^b must be a string/);
    expect(() => lcs(undefined, 'a')).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
  });
});

describe('lcsTable', () => {
  it('holds the length for every pair of prefixes, and the path back', () => {
    const { table, traceback, sequence } = lcsTable('ABCD', 'ACBD');
    expect(table.at(-1)).toEqual([0, 1, 2, 2, 3]);
    expect(sequence).toBe('ABD');
    expect(traceback).toEqual([
      [4, 4],
      [3, 3],
      [2, 3],
      [1, 2],
      [1, 1],
      [0, 0],
    ]);
  });

  it('refuses a table too large to hold', () => {
    expect(() => lcsTable('a'.repeat(100_000), 'b'.repeat(100_000))).toThrow(/too large to hold. Use lcs/);
  });
});

describe('editDistance', () => {
  function plainDistance(a: unknown[], b: unknown[]) {
    let row = Array.from({ length: b.length + 1 }, (_, j) => j);
    a.forEach((item, i) => {
      const next = [i + 1];
      for (const [j, other] of b.entries())
        next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (item === other ? 0 : 1)));
      row = next;
    });
    return row[b.length];
  }

  it('gives the known answers', () => {
    expect(editDistance('CAT', 'CARS')).toBe(2);
    expect(editDistance('HEAP', 'REAP')).toBe(1);
    expect(editDistance('HEAP', 'REAP', { substitutions: false })).toBe(2);
    expect(editDistance('😀', 'a')).toBe(1);
    expect(editDistance(`${'ab'.repeat(5000)}c`, 'ba'.repeat(5000))).toBe(2);
  });

  it('agrees with the plain table, on arrays and on strings', () => {
    const letters = [...'abcdefghijé€😀'];
    const spell = (items: number[]) => items.map((item) => letters[item]).join('');
    const sequence = fc.oneof(tokens(8), tokens(40), tokens(150));
    fc.assert(
      fc.property(sequence, sequence, (a, b) => {
        expect(editDistance(a, b)).toBe(plainDistance(a, b));
        expect(editDistance(spell(a), spell(b))).toBe(plainDistance(a, b));
      }),
      { numRuns: 1000 },
    );
  });
});
