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

/** Numbers items from 0 in the order first seen. */
export class Interner<T> {
  private readonly tokenOf = new Map<unknown, number>();

  constructor(private readonly key?: (item: T) => unknown) {}

  get alphabet(): number {
    return this.tokenOf.size;
  }

  tokens(items: ArrayLike<T>): Int32Array {
    const { tokenOf, key } = this;
    const tokens = new Int32Array(items.length);
    for (let i = 0; i < items.length; i++) {
      const identity = key ? key(items[i]) : items[i];
      let token = tokenOf.get(identity);
      if (token === undefined) {
        token = tokenOf.size;
        tokenOf.set(identity, token);
      }
      tokens[i] = token;
    }
    return tokens;
  }
}

export function internPair<T>(a: ArrayLike<T>, b: ArrayLike<T>, key?: (item: T) => unknown): TokenPair {
  const interner = new Interner(key);
  return { a: interner.tokens(a), b: interner.tokens(b), alphabet: interner.alphabet };
}
