import { invalidArgument } from '../arguments.js';
import type { TokenPair } from './box.js';
import { scratchInts, withScratch } from './scratch.js';

/** A string, compared by code point, or an array, whose items are compared as a `Map` compares keys. */
export type Sequence<T = unknown> = string | ArrayLike<T>;

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function checkSequences(a: unknown, b: unknown): void {
  if (typeof a === 'string') {
    if (typeof b !== 'string') throw invalidArgument('b', 'a string, as a is', b);
  } else if (!isArrayLike(a)) throw invalidArgument('a', 'a string or an array', a);
  else if (!isArrayLike(b)) throw invalidArgument('b', 'an array, as a is', b);
}

export function itemsOf<T>(sequence: Sequence<T>): ArrayLike<T | string> {
  return typeof sequence === 'string' ? Array.from(sequence) : sequence;
}

const SAMPLES = 5;

/** A quick hash of a number, or of a few of a string's characters. It is 0 for any other item. */
function roughHash(item: unknown): number {
  if (typeof item !== 'string') return typeof item === 'number' ? item | 0 : 0;
  const { length } = item;
  let hash = length;
  for (let sample = 2; sample < 2 + SAMPLES && length > 0; sample++) {
    hash = (Math.imul(hash, 131) + item.charCodeAt((length * sample) >>> 3)) | 0;
  }
  return hash;
}

/**
 * Writes the tokens of all sequences, end to end, and returns the alphabet. Filling a `Map` would take most of a diff's
 * time, so an item of the first sequence is found by its rough hash, and the map has only the items that this misses.
 */
function numberItems(sequences: readonly ArrayLike<unknown>[], tokens: Int32Array): number {
  const [first] = sequences;
  const mask = -1 >>> Math.clz32(4 * first.length + 1);
  // Both give the place in `tokens` where an item first occurs.
  const slots = scratchInts(mask + 1).fill(-1);
  const others = new Map<unknown, number>();
  let alphabet = 0;
  let at = 0;
  for (const items of sequences) {
    const followable = at && first.length;
    // Later sequences mostly repeat the first, and comparing with its next item is quicker than a lookup.
    for (let i = 0, expected = 0; i < items.length; i++, expected++, at++) {
      const item = items[i];
      let place = expected;
      if (expected >= followable || item !== first[expected]) {
        const hash = roughHash(item);
        place = slots[hash & mask];
        if (place < 0 && hash !== 0 && at < first.length) slots[hash & mask] = place = at;
        else if (place < 0 || item !== first[place]) {
          place = others.get(item) ?? at;
          if (place === at) others.set(item, at);
        }
        if (place < followable) expected = place;
      }
      tokens[at] = place === at ? alphabet++ : tokens[place];
    }
  }
  return alphabet;
}

/** Numbers the items of some sequences from 0, in the order first seen. The tokens are in a scratch array. */
export function intern<T>(
  sequences: readonly ArrayLike<T>[],
  key?: (item: T) => unknown,
): { tokens: Int32Array[]; alphabet: number } {
  const identities = key ? sequences.map((items) => Array.from(items, (item) => key(item))) : sequences;
  const all = scratchInts(identities.reduce((sum, { length }) => sum + length, 0));
  const alphabet = withScratch(() => numberItems(identities, all));
  let end = 0;
  const tokens = identities.map(({ length }) => {
    end += length;
    return all.subarray(end - length, end);
  });
  return { tokens, alphabet };
}

export function internPair<T>(a: ArrayLike<T>, b: ArrayLike<T>, key?: (item: T) => unknown): TokenPair {
  const { tokens, alphabet } = intern([a, b], key);
  return { a: tokens[0], b: tokens[1], alphabet };
}
