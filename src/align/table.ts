// The textbook dynamic program: plain enough to trust, and the reference that the fast searches are tested against.
import { PlaitError } from '../errors.js';
import type { TokenPair } from './box.js';
import type { Sequence } from './intern.js';
import { type Lcs, lcsFromPairs, tokenize } from './sequences.js';

/** About 130 MB of numbers. */
const MAX_CELLS = 1 << 24;
/** An array costs about this many cells before it holds any. */
const ROW_OVERHEAD = 8;

/** A longest common subsequence, with the table that it was read from. */
export interface LcsTable<S> extends Lcs<S> {
  /** `table[i][j]` is the LCS length of the first `i` items of `a` and the first `j` of `b`. */
  readonly table: number[][];
  /** The cells `[i, j]` that the traceback visits, from the last one to the table's edge. */
  readonly traceback: [number, number][];
}

function fillTable({ a, b }: TokenPair): number[][] {
  if ((a.length + 1) * (b.length + 1 + ROW_OVERHEAD) > MAX_CELLS) {
    throw new PlaitError(
      'too-large',
      `A table of ${a.length + 1} by ${b.length + 1} cells is too large to hold. Use lcs, which needs no table.`,
    );
  }
  const table = Array.from({ length: a.length + 1 }, () => new Array<number>(b.length + 1).fill(0));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      table[i][j] = a[i - 1] === b[j - 1] ? table[i - 1][j - 1] + 1 : Math.max(table[i - 1][j], table[i][j - 1]);
    }
  }
  return table;
}

/** The full LCS table of two strings or two arrays, with its traceback. Throws `too-large` past 16 million cells. */
export function lcsTable(a: string, b: string): LcsTable<string>;
export function lcsTable<T>(a: ArrayLike<T>, b: ArrayLike<T>): LcsTable<T[]>;
export function lcsTable(a: Sequence, b: Sequence): LcsTable<string | unknown[]> {
  const tokens = tokenize(a, b);
  const table = fillTable(tokens);
  let i = tokens.a.length;
  let j = tokens.b.length;
  const pairs: [number, number][] = [];
  const traceback: [number, number][] = [[i, j]];
  while (i > 0 && j > 0) {
    if (tokens.a[i - 1] === tokens.b[j - 1]) pairs.push([--i, --j]);
    else if (table[i - 1][j] >= table[i][j - 1]) i--;
    else j--;
    traceback.push([i, j]);
  }
  return { ...lcsFromPairs(a, pairs.reverse()), table, traceback };
}
