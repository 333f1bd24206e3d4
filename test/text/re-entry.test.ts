// Merges share a scratch buffer and a scanner's memory, and callers' functions can start a merge inside a merge.
import { diff, merge, mergeSequences, resolve } from 'plait-merge';
import { describe, expect, it } from 'vitest';
import { scratchInts, withScratch } from '../../src/align/scratch.js';
import { NO_SHARED_ENDS } from '../../src/text/lines/scanner/scanner.js';
import { SimdScanner } from '../../src/text/lines/scanner/simd-scanner.js';
import { tokenizeWhole, withScanner } from '../../src/text/lines/tokenize.js';

/** Three conflicts, in enough text for the SIMD scanner. */
function conflicting(word: string) {
  const version = (side: string) =>
    Array.from({ length: 1500 }, (_, n) => (n % 500 === 250 ? `${side}\n${side}\n` : `${word} ${n}\n`)).join('');
  return { base: version('base'), ours: version('ours'), theirs: version('theirs') };
}

const [outer, inner] = [conflicting('outer line'), conflicting('an inner line')];
const innerContent = merge(inner).content;
const mergeInner = () => expect(merge(inner).content).toBe(innerContent);

describe('a merge inside a merge changes neither', () => {
  it('from a rule', () => {
    const settleWith = (work: () => void) => {
      function propose({ ours, theirs }) {
        work();
        return { content: theirs + ours, reason: 'Both.', auto: true };
      }
      return merge(outer, { auto: true, rules: [{ name: 'both', propose }] });
    };
    const nested = settleWith(mergeInner);
    expect(nested.resolutions.map(({ rule }) => rule)).toEqual(['both', 'both', 'both']);
    expect(nested.content).toBe(settleWith(() => {}).content);
  });

  it("from resolve's callback", () => {
    const result = resolve(merge(outer), ({ theirs }) => {
      mergeInner();
      return theirs;
    });
    expect(result.content).toBe(outer.theirs);
  });

  it('from a key function', () => {
    function key(item: string) {
      mergeInner();
      return item;
    }
    const versions = { base: [...'abcd'], ours: [...'xbcd'], theirs: [...'abdy'] };
    expect(mergeSequences(versions, { key }).content).toEqual([...'xbdy']);
    expect(diff(versions.base, versions.theirs, { key })).toEqual(diff(versions.base, versions.theirs));
  });

  it('while a scanner is open and scratch arrays are in use', () => {
    withScanner([Buffer.from(outer.base)], (scanner) => {
      const [{ tokens }] = scanner.tokenize(NO_SHARED_ENDS).lines;
      const [before, sevens] = [[...tokens], scratchInts(100).fill(7)];
      mergeInner();
      scanner.tokenize({ head: 'outer line 0\n'.length, tail: 0 });
      expect([...tokens]).toEqual(before);
      expect([...sevens]).toEqual(new Array(100).fill(7));
    });
  });

  it('while scratch arrays lie in the memory of a finished scanner', () => {
    withScanner([Buffer.from(outer.base)], (scanner) => {
      const [{ tokens }] = tokenizeWhole(scanner, undefined).lines;
      const before = [...tokens];
      const arrays = Array.from({ length: 20 }, (_, n) => scratchInts(1000).fill(n));
      mergeInner();
      expect([arrays[0].buffer === tokens.buffer, arrays[19].buffer === tokens.buffer]).toEqual([true, false]);
      expect([...tokens]).toEqual(before);
      expect(arrays.every((array, n) => array.every((value) => value === n))).toBe(true);
      expect(() => scanner.countLines(0, 0, 2)).toThrow(/after it was closed/);
    });
  });
});

describe('misuse is loud', () => {
  it('for a scratch array taken outside a scope, or returned from one', () => {
    expect(() => scratchInts(1)).toThrow(/outside withScratch/);
    expect(() => withScratch(() => scratchInts(1))).toThrow(/left withScratch/);
  });

  it('for a closed scanner', () => {
    const scanner = SimdScanner.open([Buffer.from('a\n')]);
    scanner.close();
    expect(() => scanner.countLines(0, 0, 2)).toThrow(/after it was closed/);
  });
});
