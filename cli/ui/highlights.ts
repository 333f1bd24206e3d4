// What each side changed in a conflict, by lines and then by words.
import { diff, type Hunk, type Versions } from 'plait-merge';
import type { TextConflict } from '../resolver/file/document.js';
import { mapVersions, SIDES } from '../resolver/file/stage-merge.js';
import { endingOf, type Lines } from '../resolver/file/text.js';
import { memo } from '../resolver/memo.js';
import { displayLine } from '../resolver/state/display.js';
import type { Version } from '../resolver/state/layout.js';
import type { Row, Span } from './style.js';

const WORD = /[\p{L}\p{N}\p{M}_]+|\t+| +|\p{RI}{2}|.(?:\u200d.|\p{M}|\p{Emoji_Modifier})*/gsu;
/** Beyond this many lines in a hunk, matching words are mostly chance. */
const MAX_LINES_BY_WORD = 200;
/** A line with less of it left is new, and marking its words would only be noise. */
const LEAST_KEPT = 0.4;
const ENDING_NAMES: Record<string, string> = { '\n': '', '\r\n': '^M', '': ' (no line ending)' };

export interface MarkedLine {
  readonly text: string;
  /** For a line of the base, the sides that changed it; for a side's line, that side if it did. */
  readonly changedBy: Version[];
  /** The words that differ, by their number, unless nearly all do. */
  readonly words: Set<number>;
}

interface Word {
  readonly line: number;
  readonly index: number;
  readonly text: string;
}

function wordsOf(lines: readonly MarkedLine[]): Word[] {
  return lines.flatMap(({ text }, line) => (text.match(WORD) ?? []).map((text, index) => ({ line, index, text })));
}

function markWords(lines: readonly MarkedLine[], words: readonly Word[], changed: ReadonlySet<Word>): void {
  const tallies = lines.map(() => ({ kept: 0, all: 0 }));
  for (const word of words) {
    const weight = word.text.trim().length;
    tallies[word.line].all += weight;
    if (!changed.has(word)) tallies[word.line].kept += weight;
  }
  for (const { line, index } of changed) {
    if (tallies[line].kept >= LEAST_KEPT * tallies[line].all) lines[line].words.add(index);
  }
}

function compareWords(lines: Record<keyof Hunk, readonly MarkedLine[]>): void {
  const words = { a: wordsOf(lines.a), b: wordsOf(lines.b) };
  const { hunks } = diff(words.a, words.b, { key: ({ text }) => text });
  for (const end of ['a', 'b'] as const) {
    const changed = hunks.flatMap((hunk) => words[end].slice(hunk[end].start, hunk[end].end));
    markWords(lines[end], words[end], new Set(changed));
  }
}

/** Line endings are shown only where they may be the difference. */
function unmarked(conflict: TextConflict): Versions<MarkedLine[]> {
  const lines = mapVersions((version): Lines => conflict[version]?.lines ?? []);
  const showsEndings = new Set(Object.values(lines).flat().map(endingOf)).size > 1;
  const textOf = (line: string): string => displayLine(line) + (showsEndings ? ENDING_NAMES[endingOf(line)] : '');
  return mapVersions((version) =>
    lines[version].map((line) => ({ text: textOf(line), changedBy: [], words: new Set() })),
  );
}

/** Each side is compared with the base or, where that is not known, with the other. */
export const highlightsOf = memo((conflict: TextConflict): Versions<readonly MarkedLine[]> => {
  const marked = unmarked(conflict);
  const from = conflict.base ? 'base' : 'ours';
  for (const side of SIDES.filter((side) => side !== from)) {
    for (const { a, b } of diff(conflict[from]?.lines ?? [], conflict[side].lines).hunks) {
      const lines = { a: marked[from].slice(a.start, a.end), b: marked[side].slice(b.start, b.end) };
      for (const line of lines.a.concat(lines.b)) line.changedBy.push(side);
      const isComparable = [lines.a, lines.b].every(({ length }) => length > 0 && length <= MAX_LINES_BY_WORD);
      if (isComparable) compareWords(lines);
    }
  }
  return marked;
});

/** A changed line has its version's colour, and the words that changed in it are inverted. */
export function highlighted({ text, changedBy, words }: MarkedLine, color: Version): Row {
  if (changedBy.length === 0) return [{ text }];
  if (words.size === 0) return [{ text, color }];
  const spans: Span[] = [];
  (text.match(WORD) ?? []).forEach((word, index) => {
    const bridges = word === ' ' && words.has(index - 1) && words.has(index + 1);
    const emphasis = words.has(index) || bridges ? 'inverse' : undefined;
    const last = spans.at(-1);
    if (last && last.emphasis === emphasis) spans[spans.length - 1] = { ...last, text: last.text + word };
    else spans.push({ text: word, color, emphasis });
  });
  return spans;
}
