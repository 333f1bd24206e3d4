import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { withScratch } from '../../src/align/scratch.js';
import { PlainScanner } from '../../src/text/lines/scanner/plain-scanner.js';
import { NO_SHARED_ENDS, offsetOf } from '../../src/text/lines/scanner/scanner.js';
import { SimdScanner } from '../../src/text/lines/scanner/simd-scanner.js';
import { findSharedEnds } from '../../src/text/lines/tokenize.js';
import { relatedTexts, splitLines } from '../support/arbitraries.js';
import { projectRoot, run } from '../support/run.js';

// Lengths around the word, vector and block sizes, and bytes that read as 0, -0 and NaN.
const line = fc
  .tuple(
    fc.constantFrom('a', '\0', '\xff', '\x0b', '\x8a'),
    fc.oneof(fc.nat(34), fc.constantFrom(62, 63, 64, 65, 127, 128)),
    fc.constantFrom('', '\x80', 'b'),
  )
  .map(([byte, length, last]) => `${byte.repeat(length)}${last}\n`);
const texts = relatedTexts(line, 60).map(({ base, ours, theirs }) => [base, ours, theirs]);
const bytesOf = (text: string) => Buffer.from(text, 'latin1');

function sharedLength(a: string[], b: string[]) {
  const first = a.findIndex((byte, at) => byte !== b[at]);
  return first < 0 ? a.length : first;
}

let simd: SimdScanner | undefined;
afterEach(() => simd?.close());

function openSimd(texts: Uint8Array[]) {
  simd?.close();
  simd = SimdScanner.open(texts);
  return simd;
}

describe.each([
  ['plain', (texts) => new PlainScanner(texts)],
  ['SIMD', openSimd],
])('the %s scanner', (_, create) => {
  it('measures common starts and ends as a byte loop does', () => {
    fc.assert(
      fc.property(texts, fc.nat(2000), ([a, b], cap) => {
        const scanner = create([a, b].map(bytesOf));
        const limit = Math.min(a.length, b.length, cap);
        expect(scanner.commonPrefix(1, limit)).toBe(Math.min(limit, sharedLength([...a], [...b])));
        expect(scanner.commonSuffix(1, limit)).toBe(Math.min(limit, sharedLength([...a].reverse(), [...b].reverse())));
      }),
    );
  });

  it('numbers lines as a Map of strings does', () => {
    fc.assert(
      fc.property(texts, fc.boolean(), (texts, trims) => {
        const scanner = create(texts.map(bytesOf));
        const { head, tail } = trims ? findSharedEnds(scanner) : { head: 0, tail: 0 };
        const expected = texts.map((text) => splitLines(text.slice(head, text.length - tail)));
        const distinct = [...new Set(expected.flat())];
        withScratch(() => {
          const { lines, alphabet } = scanner.tokenize({ head, tail });
          expect(alphabet).toBe(distinct.length);
          lines.forEach((found, text) => {
            expect([...found.tokens]).toEqual(expected[text].map((line) => distinct.indexOf(line)));
            expect(
              [...found.tokens].map((_, n) => texts[text].slice(offsetOf(found, n), offsetOf(found, n + 1))),
            ).toEqual(expected[text]);
          });
        });
      }),
    );
  });

  it('tells apart a million lines, among which hashes must collide', () => {
    const many = bytesOf(Array.from({ length: 1_000_000 }, (_, n) => `${n + 1_000_000}\n`).join(''));
    expect(withScratch(() => create([many]).tokenize(NO_SHARED_ENDS).alphabet)).toBe(1_000_000);
  });

  it('has room for a text of nothing but line feeds', () => {
    for (const length of [3 << 20, 5 << 20]) {
      withScratch(() => {
        const { lines, alphabet } = create([Buffer.alloc(length, '\n')]).tokenize(NO_SHARED_ENDS);
        expect([alphabet, lines[0].tokens.length]).toEqual([1, length]);
      });
    }
  });
});

it('merges where there is no WebAssembly', () => {
  const script = `delete globalThis.WebAssembly;
    const pad = 'line\\n'.repeat(50_000);
    const { content } = require('plait-merge').merge({ base: 'a\\n' + pad + 'z', ours: 'A\\n' + pad + 'z', theirs: 'a\\n' + pad + 'Z' });
    console.log(content === 'A\\n' + pad + 'Z');`;
  expect(run(process.execPath, projectRoot, ['-e', script]).stdout).toBe('true\n');
});
