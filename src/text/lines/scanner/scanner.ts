/** How many bytes, in whole lines, are left out at the start and at the end of every text. */
export interface SharedEnds {
  readonly head: number;
  readonly tail: number;
}

export const NO_SHARED_ENDS: SharedEnds = { head: 0, tail: 0 };

/** A text's lines between the shared ends. The arrays last until `withScanner` returns. */
export interface Lines {
  /** Equal lines have equal tokens, across all texts, numbered in the order first seen. */
  readonly tokens: Int32Array;
  /** Where each line starts, and then where the last ends. The text itself starts at `origin`. */
  readonly starts: Int32Array;
  readonly origin: number;
}

export interface Tokenized {
  readonly lines: readonly Lines[];
  readonly alphabet: number;
}

/** Every pass over the bytes of some texts, which are named by number. Get one from `withScanner`. */
export interface Scanner {
  readonly texts: readonly Uint8Array[];
  /** How many bytes a text shares with the first, up to `limit`. */
  commonPrefix(text: number, limit: number): number;
  commonSuffix(text: number, limit: number): number;
  countLines(text: number, start: number, end: number): number;
  tokenize(ends: SharedEnds): Tokenized;
  /** Says that no more passes follow, so that a copy of the texts can make room for scratch arrays. */
  finish?(): void;
}

/** Varies, so that inputs cannot be prepared to collide. Tokens do not depend on it. */
export const HASH_SEED: number = /* @__PURE__ */ Math.floor(/* @__PURE__ */ Math.random() * 2 ** 30);

export function offsetOf({ starts, origin }: Lines, line: number): number {
  return starts[line] - origin;
}

/**
 * Numbers the lines of all texts in one series, with an extra number for each text's end. Returns the first number of
 * each text, and then the total: texts of 2 and 3 lines give `[0, 3, 7]`.
 */
export function numberLines(scanner: Scanner, { head, tail }: SharedEnds): number[] {
  const firstLines = [0];
  for (let text = 0; text < scanner.texts.length; text++) {
    firstLines.push(firstLines[text] + scanner.countLines(text, head, scanner.texts[text].length - tail) + 1);
  }
  return firstLines;
}

/** The size of a hash table that these lines fill to at most two thirds: a power of two. */
export function slotsFor(lines: number): number {
  return (1 << (32 - Math.clz32(lines + (lines >> 1)))) >>> 0;
}
