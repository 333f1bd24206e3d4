import { align } from '../align/align.js';
import { trimmed, wholeBox } from '../align/box.js';
import { type Hunk, lengthOf, type Range } from '../align/range.js';
import { withScratch } from '../align/scratch.js';
import type { Lines } from './line-table.js';
import { findSharedEnds, NO_SHARED_ENDS, tokenizeLines } from './tokenize.js';
import type { TextOptions } from './types.js';

function byteRange({ starts }: Lines, range: Range): Range {
  return { start: starts[range.start], end: starts[range.end] };
}

/** The lines that differ between two texts, as ranges of bytes. */
export function diffLines(a: Uint8Array, b: Uint8Array, { algorithm, whitespace }: TextOptions): Hunk[] {
  return withScratch(() => {
    const { lines, alphabet } = tokenizeLines([a, b], NO_SHARED_ENDS, whitespace);
    const { hunks } = align({ a: lines[0].tokens, b: lines[1].tokens, alphabet }, algorithm);
    return hunks.map((hunk) => ({ a: byteRange(lines[0], hunk.a), b: byteRange(lines[1], hunk.b) }));
  });
}

/** What is left of two texts without the first and last lines that they share, as ranges of bytes. */
export function differingMiddle(a: Uint8Array, b: Uint8Array, { whitespace }: TextOptions): Hunk {
  return withScratch(() => {
    const { lines, alphabet } = tokenizeLines([a, b], NO_SHARED_ENDS, whitespace);
    const pair = { a: lines[0].tokens, b: lines[1].tokens, alphabet };
    const { aStart, aEnd, bStart, bEnd } = trimmed(pair, wholeBox(pair));
    return {
      a: byteRange(lines[0], { start: aStart, end: aEnd }),
      b: byteRange(lines[1], { start: bStart, end: bEnd }),
    };
  });
}

export function countChangedLines(a: Uint8Array, b: Uint8Array): { added: number; removed: number } {
  return withScratch(() => {
    const { lines, alphabet } = tokenizeLines([a, b], findSharedEnds([a, b]));
    const counts = { added: 0, removed: 0 };
    for (const hunk of align({ a: lines[0].tokens, b: lines[1].tokens, alphabet }).hunks) {
      counts.removed += lengthOf(hunk.a);
      counts.added += lengthOf(hunk.b);
    }
    return counts;
  });
}
