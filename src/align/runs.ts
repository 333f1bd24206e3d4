import type { Box, TokenPair } from './box.js';
import { scratchInts } from './scratch.js';

/** The changed tokens of one sequence, a bit each. They may be marked in any order. */
export interface ChangedTokens {
  readonly bits: Int32Array;
  /** There can be no more runs than this. */
  marks: number;
}

/** The runs of consecutive changed tokens in one sequence, in order. */
export interface Runs {
  /** Three numbers for each run: its start, its end, and its place, which is how many unchanged tokens precede it. */
  readonly fields: Int32Array;
  /** How many of `fields` are in use. */
  length: number;
}

/** An alignment. It leaves as many tokens unmarked in one sequence as in the other. */
export interface Changes {
  readonly a: ChangedTokens;
  readonly b: ChangedTokens;
}

function noneChanged(length: number): ChangedTokens {
  return { bits: scratchInts((length >> 5) + 1).fill(0), marks: 0 };
}

export function noChanges({ a, b }: TokenPair): Changes {
  return { a: noneChanged(a.length), b: noneChanged(b.length) };
}

export function mark(changed: ChangedTokens, start: number, end: number): void {
  const { bits } = changed;
  for (let i = start; i < end; i++) bits[i >> 5] |= 1 << i;
  changed.marks++;
}

export function markChanged(changes: Changes, box: Box): void {
  mark(changes.a, box.aStart, box.aEnd);
  mark(changes.b, box.bStart, box.bEnd);
}

/** Adds a run after the others. */
export function addRun(runs: Runs, start: number, end: number): void {
  const { fields, length } = runs;
  fields[length] = start;
  fields[length + 1] = end;
  fields[length + 2] = length === 0 ? start : start - fields[length - 2] + fields[length - 1];
  runs.length = length + 3;
}

export function runsOf({ bits, marks }: ChangedTokens): Runs {
  const runs = { fields: scratchInts(3 * marks), length: 0 };
  for (let word = 0, carry = 0, start = -1; word < bits.length; carry = bits[word++] >>> 31) {
    // A run starts or ends at each bit that differs from the one before it.
    for (let edges = bits[word] ^ ((bits[word] << 1) | carry); edges !== 0; edges &= (edges - 1) | 0) {
      const edge = 32 * word + 31 - Math.clz32(edges & (~edges + 1));
      if (start >= 0) addRun(runs, start, edge);
      start = start < 0 ? edge : -1;
    }
  }
  return runs;
}

/** The start and end of each hunk in `a` and in `b`, in a scratch array. Runs with the same place share a hunk. */
export function pairRuns({ fields: a, length: aLength }: Runs, { fields: b, length: bLength }: Runs): Int32Array {
  const corners = scratchInts((4 * (aLength + bLength)) / 3);
  let length = 0;
  let removed = 0;
  let added = 0;
  for (let i = 0, j = 0; i < aLength || j < bLength; length += 4) {
    const isANext = j === bLength || (i < aLength && a[i + 2] <= b[j + 2]);
    const place = isANext ? a[i + 2] : b[j + 2];
    corners[length] = place + removed;
    corners[length + 2] = place + added;
    if (isANext) {
      removed = a[i + 1] - place;
      i += 3;
    }
    if (j < bLength && b[j + 2] === place) {
      added = b[j + 1] - place;
      j += 3;
    }
    corners[length + 1] = place + removed;
    corners[length + 3] = place + added;
  }
  return corners.subarray(0, length);
}
