import type { TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/**
 * Where each token occurs in a range of `a`. Moving to a range within the last one costs only what is left out, so
 * a box's larger half need not be counted again.
 */
export interface Occurrences {
  readonly a: Int32Array;
  /** By token. `first` holds only where the count is not 0. */
  readonly counts: Int32Array;
  readonly first: Int32Array;
  /** For each position in the range, the next with the same token, or else one at or beyond the range's end. */
  readonly next: Int32Array;
  start: number;
  end: number;
}

export function noOccurrences({ a, alphabet }: TokenPair): Occurrences {
  const counts = scratchInts(alphabet).fill(0);
  return { a, counts, first: scratchInts(alphabet), next: scratchInts(a.length), start: 0, end: 0 };
}

function count({ a, counts, first, next }: Occurrences, start: number, end: number): void {
  for (let i = end - 1; i >= start; i--) {
    const token = a[i];
    next[i] = counts[token]++ === 0 ? end : first[token];
    first[token] = i;
  }
}

function leaveOutStart({ a, counts, first, next }: Occurrences, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    counts[a[i]]--;
    first[a[i]] = next[i];
  }
}

function leaveOutEnd({ a, counts }: Occurrences, start: number, end: number): void {
  for (let i = start; i < end; i++) counts[a[i]]--;
}

export function moveTo(range: Occurrences, start: number, end: number): void {
  const isWithin = start >= range.start && end <= range.end;
  if (isWithin) leaveOutStart(range, range.start, start);
  leaveOutEnd(range, isWithin ? end : range.start, range.end);
  if (!isWithin) count(range, start, end);
  range.start = start;
  range.end = end;
}
