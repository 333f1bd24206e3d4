import { type Algorithm, diff, type Hunk, type Range } from 'plait-merge';
import { splitLines } from '#internal';
import type { Painter } from './painter.js';
import { markWords } from './words.js';

export interface UnifiedOptions {
  readonly context: number;
  readonly algorithm: Algorithm;
  readonly wordDiff: 'plain' | 'color' | undefined;
  readonly paint: Painter;
}

/** Hunks whose context lines would meet share one header. */
function groupHunks(hunks: readonly Hunk[], context: number): Hunk[][] {
  const groups: Hunk[][] = [];
  hunks.forEach((hunk, index) => {
    if (index === 0 || hunk.a.start - hunks[index - 1].a.end > 2 * context) groups.push([]);
    groups[groups.length - 1].push(hunk);
  });
  return groups;
}

function position({ start, end }: Range): string {
  if (end - start === 1) return `${end}`;
  return `${end === start ? start : start + 1},${end - start}`;
}

function prefixed(lines: string[], sign: string): string {
  return lines
    .map((line) => (line.endsWith('\n') ? sign + line : `${sign}${line}\n\\ No newline at end of file\n`))
    .join('');
}

function endingLine(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** The hunks of a unified diff, a piece at a time. Text has one character for each byte. */
export function* unifiedHunks(before: string, after: string, options: UnifiedOptions): Generator<string> {
  const { context, algorithm, wordDiff, paint } = options;
  const [a, b] = [splitLines(before), splitLines(after)];
  const unchanged = (lines: string[]): string =>
    paint(wordDiff ? endingLine(lines.join('')) : prefixed(lines, ' '), 'plain');
  const changed = (removed: string[], added: string[]): string =>
    wordDiff
      ? markWords(endingLine(removed.join('')), endingLine(added.join('')), paint, wordDiff === 'plain')
      : paint(prefixed(removed, '-'), 'removed') + paint(prefixed(added, '+'), 'added');

  for (const group of groupHunks(diff(a, b, { algorithm }).hunks, context)) {
    const [first, last] = [group[0], group[group.length - 1]];
    const lead = Math.min(context, first.a.start);
    const trail = Math.min(context, a.length - last.a.end);
    const span = (side: keyof Hunk): Range => ({ start: first[side].start - lead, end: last[side].end + trail });
    yield paint(`@@ -${position(span('a'))} +${position(span('b'))} @@\n`, 'position');
    let done = span('a').start;
    for (const hunk of group) {
      yield unchanged(a.slice(done, hunk.a.start));
      yield changed(a.slice(hunk.a.start, hunk.a.end), b.slice(hunk.b.start, hunk.b.end));
      done = hunk.a.end;
    }
    yield unchanged(a.slice(done, span('a').end));
  }
}
