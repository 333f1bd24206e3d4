import type { TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/**
 * Where each token occurs in a range of `a`. Moving to a range within the last one costs only what is left out, so
 * a box's larger half need not be counted again.
 */
export class Occurrences {
  /** By token. `first` holds only where the count is not 0. */
  readonly counts: Int32Array;
  readonly first: Int32Array;
  /** For each position in the range, the next with the same token, or else one at or beyond the range's end. */
  readonly next: Int32Array;
  private readonly a: Int32Array;
  private start = 0;
  private end = 0;

  constructor({ a, alphabet }: TokenPair) {
    this.a = a;
    this.counts = scratchInts(alphabet).fill(0);
    this.first = scratchInts(alphabet);
    this.next = scratchInts(a.length);
  }

  moveTo(start: number, end: number): void {
    const isWithin = start >= this.start && end <= this.end;
    if (isWithin) this.leaveOutStart(this.start, start);
    this.leaveOutEnd(isWithin ? end : this.start, this.end);
    if (!isWithin) this.count(start, end);
    this.start = start;
    this.end = end;
  }

  private count(start: number, end: number): void {
    const { a, counts, first, next } = this;
    for (let i = end - 1; i >= start; i--) {
      const token = a[i];
      next[i] = counts[token]++ === 0 ? end : first[token];
      first[token] = i;
    }
  }

  private leaveOutStart(start: number, end: number): void {
    const { a, counts, first, next } = this;
    for (let i = start; i < end; i++) {
      counts[a[i]]--;
      first[a[i]] = next[i];
    }
  }

  private leaveOutEnd(start: number, end: number): void {
    const { a, counts } = this;
    for (let i = start; i < end; i++) counts[a[i]]--;
  }
}
