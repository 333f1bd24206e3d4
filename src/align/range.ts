/** The positions from `start` up to, but not including, `end`, counted from 0. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** One difference: the range `a` of the first sequence became the range `b` of the second. At most one is empty. */
export interface Hunk {
  readonly a: Range;
  readonly b: Range;
}

export function lengthOf(range: Range): number {
  return range.end - range.start;
}

export function shifted(range: Range, offset: number): Range {
  return { start: range.start + offset, end: range.end + offset };
}

/** From the start of `first` to the end of `last`. */
export function spanning(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}
