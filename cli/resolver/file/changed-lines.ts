import { diff } from 'plait-merge';
import type { Lines } from './byte-lines.js';

const CONTEXT_LINES = 3;

export interface ChangedLine {
  /** `⋯` stands for the unchanged lines that are left out. */
  readonly sign: '+' | '-' | ' ' | '⋯';
  readonly line: string;
  readonly number: number;
}

/** What a side did to the base, with a few lines around each change. */
export function changedLines(base: Lines, side: Lines): ChangedLine[] {
  const listed = (sign: ChangedLine['sign'], lines: Lines, start: number, end: number): ChangedLine[] =>
    lines.slice(start, end).map((line, index) => ({ sign, line, number: start + index + 1 }));
  let done = 0;
  return diff(base, side).hunks.flatMap(({ a, b }, index, hunks) => {
    const before = listed(' ', side, Math.max(done, b.start - CONTEXT_LINES), b.start);
    if (index > 0 && done < b.start - CONTEXT_LINES) before.unshift({ sign: '⋯', line: '', number: 0 });
    done = Math.min(b.end + CONTEXT_LINES, hunks[index + 1]?.b.start ?? side.length);
    return before.concat(
      listed('-', base, a.start, a.end),
      listed('+', side, b.start, b.end),
      listed(' ', side, b.end, done),
    );
  });
}
