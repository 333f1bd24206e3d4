import { checkChoice, checkOptional, checkType } from '../arguments.js';
import { ALGORITHMS, type Algorithm, align, hunksOf } from './align.js';
import type { TokenPair } from './box.js';
import { checkSequences, internPair, itemsOf, type Sequence } from './intern.js';
import { type Hunk, lengthOf } from './range.js';
import { withScratch } from './scratch.js';

/** A longest common subsequence. */
export interface Lcs<S> {
  readonly length: number;
  readonly sequence: S;
  /** Where each of its items is, as `[indexInA, indexInB]`. A string's indexes count code points. */
  readonly pairs: [number, number][];
}

/** The differences between two sequences. */
export interface Diff {
  /** In order, with at least one unchanged item between any two. */
  readonly hunks: readonly Hunk[];
  /** False when there may be a shorter diff: the cost bound was reached, or `histogram` was asked for. */
  readonly minimal: boolean;
}

/** How `diff` compares. */
export interface DiffOptions<T> {
  /** By default `lcs`. */
  readonly algorithm?: Algorithm;
  /** Items with the same key count as equal. */
  readonly key?: (item: T) => unknown;
}

export function checkDiffOptions<T>(options: DiffOptions<T>): void {
  checkType('options', options, 'object');
  checkChoice('options.algorithm', options.algorithm, ALGORITHMS);
  checkOptional('options.key', options.key, 'function');
}

/** The tokens of two sequences, in arrays of their own. */
export function tokenize(a: Sequence, b: Sequence): TokenPair {
  checkSequences(a, b);
  const [aItems, bItems] = [itemsOf(a), itemsOf(b)];
  const [aTokens, bTokens] = [new Int32Array(aItems.length), new Int32Array(bItems.length)];
  const alphabet = withScratch(() => {
    const pair = internPair(aItems, bItems);
    aTokens.set(pair.a);
    bTokens.set(pair.b);
    return pair.alphabet;
  });
  return { a: aTokens, b: bTokens, alphabet };
}

export function lcsFromPairs(a: Sequence, pairs: [number, number][]): Lcs<string | unknown[]> {
  const items = itemsOf(a);
  const common = pairs.map(([i]) => items[i]);
  return { length: pairs.length, sequence: typeof a === 'string' ? common.join('') : common, pairs };
}

function fewestHunks(pair: TokenPair): Hunk[] {
  return withScratch(() => hunksOf(align(pair, 'lcs', Number.POSITIVE_INFINITY)));
}

/** A longest common subsequence of two strings or two arrays. Always exact, in linear memory. */
export function lcs(a: string, b: string): Lcs<string>;
export function lcs<T>(a: ArrayLike<T>, b: ArrayLike<T>): Lcs<T[]>;
export function lcs(a: Sequence, b: Sequence): Lcs<string | unknown[]> {
  const pair = tokenize(a, b);
  const pairs: [number, number][] = [];
  let i = 0;
  let j = 0;
  for (const hunk of fewestHunks(pair)) {
    while (i < hunk.a.start) pairs.push([i++, j++]);
    i = hunk.a.end;
    j = hunk.b.end;
  }
  while (i < pair.a.length) pairs.push([i++, j++]);
  return lcsFromPairs(a, pairs);
}

export function commonLength(pair: TokenPair): number {
  return fewestHunks(pair).reduce((length, hunk) => length - lengthOf(hunk.a), pair.a.length);
}

/** The length of a longest common subsequence of two strings or two arrays. */
export function lcsLength<T>(a: Sequence<T>, b: Sequence<T>): number {
  return commonLength(tokenize(a, b));
}

function diffItems<T>(a: ArrayLike<T>, b: ArrayLike<T>, { algorithm, key }: DiffOptions<T>, offset = 0): Diff {
  return withScratch(() => {
    const alignment = align(internPair(a, b, key), algorithm);
    return { hunks: hunksOf(alignment, offset), minimal: alignment.minimal };
  });
}

/** How many items are equal from `a[i]` and `b[j]` on, in the direction of `step`, up to `limit`. */
function countEqual<T>(a: readonly T[], i: number, b: readonly T[], j: number, step: number, limit: number): number {
  let count = 0;
  while (count < limit && a[i + step * count] === b[j + step * count]) count++;
  return count;
}

/** This many items of the shared end are kept, as room for the last hunk to slide down into. */
const SLIDING_ROOM = 8;

/** Diffs by LCS without numbering the items of the shared start and end. Undefined if the end turns out to matter. */
function diffMiddle<T>(a: readonly T[], b: readonly T[]): Diff | undefined {
  const shorter = Math.min(a.length, b.length);
  const head = countEqual(a, 0, b, 0, 1, shorter);
  const tail = Math.max(0, countEqual(a, a.length - 1, b, b.length - 1, -1, shorter - head) - SLIDING_ROOM);
  const found = diffItems(a.slice(head, a.length - tail), b.slice(head, b.length - tail), {}, head);
  return tail > 0 && found.hunks.at(-1)?.a.end === a.length - tail ? undefined : found;
}

/** The hunks that turn `a` into `b`. A string's ranges count code points. */
export function diff<T = string>(a: ArrayLike<T>, b: ArrayLike<T>, options: DiffOptions<T> = {}): Diff {
  checkSequences(a, b);
  checkDiffOptions(options);
  const { algorithm, key } = options;
  const [aItems, bItems] = [itemsOf(a) as ArrayLike<T>, itemsOf(b) as ArrayLike<T>];
  // Histogram counts items all over the sequences, and so needs them whole.
  const mayTrim = Array.isArray(aItems) && Array.isArray(bItems) && !key && algorithm !== 'histogram';
  return (mayTrim && diffMiddle(aItems, bItems)) || diffItems(aItems, bItems, options);
}
