import { checkChoice, checkOptional, checkType } from '../arguments.js';
import { ALGORITHMS, type Algorithm, align, hunksOf } from './align.js';
import type { TokenPair } from './box.js';
import { checkSequences, internPair, itemsOf, type Sequence } from './intern.js';
import { type Hunk, lengthOf, shifted } from './range.js';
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

export function tokenize(a: Sequence, b: Sequence): TokenPair {
  checkSequences(a, b);
  return internPair(itemsOf(a), itemsOf(b));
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

function diffTokens(pair: TokenPair, algorithm: Algorithm | undefined): Diff {
  return withScratch(() => {
    const alignment = align(pair, algorithm);
    return { hunks: hunksOf(alignment), minimal: alignment.minimal };
  });
}

/** This many items of the shared end are kept, as room for the last hunk to slide down into. */
const SLIDING_ROOM = 8;

/** Diffs by LCS without numbering the items of the shared start and end. Undefined if the end turns out to matter. */
function diffMiddle<T>(a: readonly T[], b: readonly T[]): Diff | undefined {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  while (head < shorter && a[head] === b[head]) head++;
  let shared = 0;
  while (head + shared < shorter && a[a.length - 1 - shared] === b[b.length - 1 - shared]) shared++;
  const tail = Math.max(0, shared - SLIDING_ROOM);
  const pair = internPair(a.slice(head, a.length - tail), b.slice(head, b.length - tail));
  const { hunks, minimal } = diffTokens(pair, 'lcs');
  if (tail > 0 && hunks.at(-1)?.a.end === pair.a.length) return undefined;
  return { hunks: hunks.map((hunk) => ({ a: shifted(hunk.a, head), b: shifted(hunk.b, head) })), minimal };
}

/** The hunks that turn `a` into `b`. A string's ranges count code points. */
export function diff<T = string>(a: ArrayLike<T>, b: ArrayLike<T>, options: DiffOptions<T> = {}): Diff {
  checkSequences(a, b);
  checkDiffOptions(options);
  const { algorithm, key } = options;
  const [aItems, bItems] = [itemsOf(a) as ArrayLike<T>, itemsOf(b) as ArrayLike<T>];
  // Histogram counts items all over the sequences, and so needs them whole.
  const mayTrim = Array.isArray(aItems) && Array.isArray(bItems) && !key && algorithm !== 'histogram';
  return (mayTrim && diffMiddle(aItems, bItems)) || diffTokens(internPair(aItems, bItems, key), algorithm);
}
