import { align, hunksOf } from '../../align/align.js';
import { type TokenPair, trimmed, wholeBox } from '../../align/box.js';
import { type Hunk, lengthOf, type Range } from '../../align/range.js';
import { CONFLICT_ALGORITHM } from '../../diff3/choose-alignment.js';
import type { TextOptions } from '../types.js';
import { type Lines, offsetOf } from './scanner/scanner.js';
import { findSharedEnds, tokenizeWhole, withScanner } from './tokenize.js';

function byteRange(lines: Lines, { start, end }: Range): Range {
  return { start: offsetOf(lines, start), end: offsetOf(lines, end) };
}

/** Runs `compare` on the lines of two texts, and gives its hunks as ranges of bytes. */
function compareLines(
  a: Uint8Array,
  b: Uint8Array,
  options: TextOptions,
  compare: (pair: TokenPair) => Hunk[],
): Hunk[] {
  return withScanner([a, b], (scanner) => {
    const { lines, alphabet } = tokenizeWhole(scanner, options.whitespace);
    const hunks = compare({ a: lines[0].tokens, b: lines[1].tokens, alphabet });
    return hunks.map((hunk) => ({ a: byteRange(lines[0], hunk.a), b: byteRange(lines[1], hunk.b) }));
  });
}

/** The lines that differ between the two sides of a conflict, as ranges of bytes. */
export function diffLines(a: Uint8Array, b: Uint8Array, options: TextOptions): Hunk[] {
  return compareLines(a, b, options, (pair) => hunksOf(align(pair, options.algorithm ?? CONFLICT_ALGORITHM)));
}

/** What is left of two texts without the first and last lines that they share, as ranges of bytes. */
export function differingMiddle(a: Uint8Array, b: Uint8Array, options: TextOptions): Hunk {
  return compareLines(a, b, options, (pair) => {
    const { aStart, aEnd, bStart, bEnd } = trimmed(pair, wholeBox(pair));
    return [{ a: { start: aStart, end: aEnd }, b: { start: bStart, end: bEnd } }];
  })[0];
}

export function countChangedLines(a: Uint8Array, b: Uint8Array): { added: number; removed: number } {
  return withScanner([a, b], (scanner) => {
    const { lines, alphabet } = scanner.tokenize(findSharedEnds(scanner));
    const counts = { added: 0, removed: 0 };
    for (const hunk of hunksOf(align({ a: lines[0].tokens, b: lines[1].tokens, alphabet }))) {
      counts.removed += lengthOf(hunk.a);
      counts.added += lengthOf(hunk.b);
    }
    return counts;
  });
}
