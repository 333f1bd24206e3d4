import { invalidArgument } from '../arguments.js';
import type { TokenPair } from './box.js';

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

interface FirstSequence {
  readonly identities: ArrayLike<unknown>;
  readonly tokens: Int32Array;
  /** Where each token first occurs. */
  readonly places: number[];
}

/** Numbers items from 0 in the order first seen. */
export class Interner<T> {
  private readonly tokenOf = new Map<unknown, number>();
  /** Later sequences mostly repeat the first, and comparing with its next item is quicker than a lookup. */
  private first: FirstSequence | undefined;

  constructor(private readonly key?: (item: T) => unknown) {}

  get alphabet(): number {
    return this.tokenOf.size;
  }

  tokens(items: ArrayLike<T>): Int32Array {
    const { tokenOf, key } = this;
    const tokens = new Int32Array(items.length);
    const identities = key ? Array.from(items, (item) => key(item)) : items;
    this.first ??= { identities, tokens, places: [] };
    const { first } = this;
    const followable = first.tokens === tokens ? 0 : first.tokens.length;
    for (let i = 0, expected = 0; i < tokens.length; i++, expected++) {
      const identity = identities[i];
      if (expected < followable && identity === first.identities[expected]) {
        tokens[i] = first.tokens[expected];
        continue;
      }
      let token = tokenOf.get(identity);
      if (token === undefined) {
        token = tokenOf.size;
        tokenOf.set(identity, token);
        if (followable === 0) first.places.push(i);
      }
      tokens[i] = token;
      if (token < first.places.length) expected = first.places[token];
    }
    return tokens;
  }
}

export function internPair<T>(a: ArrayLike<T>, b: ArrayLike<T>, key?: (item: T) => unknown): TokenPair {
  const interner = new Interner(key);
  return { a: interner.tokens(a), b: interner.tokens(b), alphabet: interner.alphabet };
}
