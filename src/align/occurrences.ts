import type { TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/**
 * Where each token occurs in a range of `a`. Moving to a range within the last one costs only what is left out, so
 * a box's larger half need not be counted again.
 */
export interface Occurrences {
  readonly a: Int32Array;
  /** At `2 * token` its count, and after that, unless the count is 0, its first position. They are read together. */
  readonly byToken: Int32Array;
  /** For each position, the next with the same token, or else the end of `a`. */
  readonly next: Int32Array;
  start: number;
  end: number;
}

/** The range is all of `a` at first. */
export function occurrencesIn({ a, alphabet }: TokenPair): Occurrences {
  const byToken = scratchInts(2 * alphabet).fill(0);
  const next = scratchInts(a.length);
  countAndLink(a, byToken, next);
  return { a, byToken, next, start: 0, end: a.length };
}

function countAndLink(a: Int32Array, byToken: Int32Array, next: Int32Array): void {
  for (let i = a.length - 1; i >= 0; i--) {
    const at = 2 * a[i];
    // Arithmetic, as the processor cannot foresee which tokens are new.
    next[i] = byToken[at + 1] + +(byToken[at]++ === 0) * a.length;
    byToken[at + 1] = i;
  }
}

function count({ a, byToken }: Occurrences, start: number, end: number): void {
  for (let i = end - 1; i >= start; i--) {
    const at = 2 * a[i];
    byToken[at]++;
    byToken[at + 1] = i;
  }
}

function leaveOutStart({ a, byToken, next }: Occurrences, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    const at = 2 * a[i];
    byToken[at]--;
    byToken[at + 1] = next[i];
  }
}

function leaveOutEnd({ a, byToken }: Occurrences, start: number, end: number): void {
  for (let i = start; i < end; i++) byToken[2 * a[i]]--;
}

export function moveTo(range: Occurrences, start: number, end: number): void {
  const isWithin = start >= range.start && end <= range.end;
  if (isWithin) leaveOutStart(range, range.start, start);
  leaveOutEnd(range, isWithin ? end : range.start, range.end);
  if (!isWithin) count(range, start, end);
  range.start = start;
  range.end = end;
}
