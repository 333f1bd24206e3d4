// The aligner keeps its state in plain objects. V8 throws away the code that it compiled for a class whenever a full
// garbage collection finds no object of that class alive.

/** Two sequences to align. Equal items have equal tokens, and every token is from 0 up to `alphabet`. */
export interface TokenPair {
  readonly a: Int32Array;
  readonly b: Int32Array;
  readonly alphabet: number;
}

/** A rectangle of the LCS table: a half-open range of each sequence. */
export interface Box {
  readonly aStart: number;
  readonly aEnd: number;
  readonly bStart: number;
  readonly bEnd: number;
}

/** A cell that a longest path through a box crosses, with the edits that the path needs on either side of it. */
export interface Split {
  readonly a: number;
  readonly b: number;
  readonly editsBefore: number;
  readonly editsAfter: number;
}

export function wholeBox({ a, b }: TokenPair): Box {
  return { aStart: 0, aEnd: a.length, bStart: 0, bEnd: b.length };
}

export function boxBefore(box: Box, a: number, b: number): Box {
  return { aStart: box.aStart, aEnd: a, bStart: box.bStart, bEnd: b };
}

export function boxAfter(box: Box, a: number, b: number): Box {
  return { aStart: a, aEnd: box.aEnd, bStart: b, bEnd: box.bEnd };
}

/** The box without its common start and end, which some longest common subsequence always includes. */
export function trimmed({ a, b }: TokenPair, { aStart, aEnd, bStart, bEnd }: Box): Box {
  while (aStart < aEnd && bStart < bEnd && a[aStart] === b[bStart]) {
    aStart++;
    bStart++;
  }
  while (aStart < aEnd && bStart < bEnd && a[aEnd - 1] === b[bEnd - 1]) {
    aEnd--;
    bEnd--;
  }
  return { aStart, aEnd, bStart, bEnd };
}

/** True if either range is empty, so that nothing in the box can match. */
export function isFlat(box: Box): boolean {
  return box.aStart === box.aEnd || box.bStart === box.bEnd;
}
