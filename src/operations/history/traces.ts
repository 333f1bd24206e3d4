// Follows lines back through a file's versions, as `git blame` does, and also the places where lines were deleted.
import type { Hunk, Range } from '../../align/range.js';
import { diffLines } from '../../text/lines/line-diff.js';
import type { LinesOfText } from './types.js';

const LINE_FEED = 0x0a;
/** A commit that only converted line endings did not write the lines. */
const COMPARISON = { whitespace: 'ignore-cr-at-eol' } as const;

/** A line, or the gap before it. */
export interface Trace {
  readonly line: number;
  readonly isGap: boolean;
}

/** Gives the line number of each offset. The offsets must not decrease. */
function lineCounter(text: Uint8Array): (range: Range) => Range {
  let [at, line] = [0, 0];
  function lineAt(offset: number): number {
    for (; at < offset; line++) at = text.indexOf(LINE_FEED, at) + 1 || text.length;
    return line;
  }
  return ({ start, end }) => ({ start: lineAt(start), end: lineAt(end) });
}

function lineHunks(before: Uint8Array, after: Uint8Array): Hunk[] {
  const [inBefore, inAfter] = [lineCounter(before), lineCounter(after)];
  return diffLines(before, after, COMPARISON).map(({ a, b }) => ({ a: inBefore(a), b: inAfter(b) }));
}

/** Each of the lines, and the gaps between and around them, in order. */
export function tracesOf({ text, range }: LinesOfText): Trace[] {
  const { start, end } = lineCounter(text)(range);
  return Array.from({ length: 2 * (end - start) + 1 }, (_, at) => ({ line: start + (at >> 1), isGap: at % 2 === 0 }));
}

/** Where a trace was before `hunk`, the last one that starts at or above it. Undefined if the hunk made it. */
function traceBefore({ line, isGap }: Trace, hunk: Hunk | undefined): Trace | undefined {
  if (!hunk) return { line, isGap };
  const { a, b } = hunk;
  if (line >= b.end + Number(isGap)) return { line: line - b.end + a.end, isGap };
  const isDeletion = a.end - a.start > b.end - b.start;
  if (!isGap || isDeletion) return undefined;
  return { line: line === b.end ? a.end : Math.min(a.start + line - b.start, a.end), isGap };
}

/** Splits the traces of `after` into those that `before` has too, at their places there, and those that are new. */
export function followBack(
  traces: readonly Trace[],
  before: Uint8Array,
  after: Uint8Array,
): { readonly older: Trace[]; readonly changed: Trace[] } {
  const hunks = lineHunks(before, after);
  const [older, changed]: Trace[][] = [[], []];
  let passed = 0;
  for (const trace of traces.toSorted((a, b) => a.line - b.line)) {
    while (passed < hunks.length && hunks[passed].b.start <= trace.line) passed++;
    const earlier = traceBefore(trace, hunks[passed - 1]);
    if (earlier) older.push(earlier);
    else changed.push(trace);
  }
  return { older, changed };
}
