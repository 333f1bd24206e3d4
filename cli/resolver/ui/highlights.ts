// What each side changed in a conflict, by lines and then by words.
import { diff, type Hunk, type Side, type Versions } from 'plait-merge';
import { SIDES, type Version } from '#internal';
import type { TextConflict } from '../file/text-draft.js';
import { mapVersions } from '../file/versions.js';
import { memo } from '../memo.js';
import { shownLinesOf } from '../state/side-rows.js';
import type { Color, Row } from './style.js';
import { spansOf, splitWords } from './words.js';

/** Beyond this many lines in a hunk, matching words are mostly chance. */
const MAX_LINES_BY_WORD = 200;
/** Beyond this many characters in a hunk, comparing its words would keep the user waiting. */
const MAX_LENGTH_BY_WORD = 50_000;
/** A line that keeps less than this share of its text counts as new, and its words are not marked. */
const LEAST_KEPT = 0.4;

export interface MarkedLine {
  readonly version: Version;
  readonly text: string;
  /** For a line of the base, the sides that changed it; for a side's line, that side if it did. */
  readonly changedBy: Side[];
  /** The same for its words, by their number. Undefined if nearly all changed. */
  words?: Map<number, readonly Side[]>;
}

interface Word {
  readonly line: number;
  readonly index: number;
  readonly text: string;
}

function wordsOf(lines: readonly MarkedLine[]): Word[] {
  return lines.flatMap(({ text }, line) => splitWords(text).map((text, index) => ({ line, index, text })));
}

function markWords(lines: readonly MarkedLine[], words: readonly Word[], changed: ReadonlySet<Word>, side: Side): void {
  const tallies = lines.map(() => ({ kept: 0, all: 0 }));
  for (const word of words) {
    const weight = word.text.trim().length;
    tallies[word.line].all += weight;
    if (!changed.has(word)) tallies[word.line].kept += weight;
  }
  for (const { line, index } of changed) {
    if (tallies[line].kept < LEAST_KEPT * tallies[line].all) continue;
    const marks = lines[line].words ?? new Map<number, readonly Side[]>();
    lines[line].words = marks.set(index, [...(marks.get(index) ?? []), side]);
  }
}

function isComparable(lines: readonly MarkedLine[]): boolean {
  const length = lines.reduce((sum, { text }) => sum + text.length, 0);
  return lines.length > 0 && lines.length <= MAX_LINES_BY_WORD && length <= MAX_LENGTH_BY_WORD;
}

function compareWords(lines: Record<keyof Hunk, readonly MarkedLine[]>, side: Side): void {
  const words = { a: wordsOf(lines.a), b: wordsOf(lines.b) };
  const { hunks } = diff(words.a, words.b, { key: ({ text }) => text });
  for (const end of ['a', 'b'] as const) {
    const changed = hunks.flatMap((hunk) => words[end].slice(hunk[end].start, hunk[end].end));
    markWords(lines[end], words[end], new Set(changed), side);
  }
}

function unmarked(conflict: TextConflict): Versions<MarkedLine[]> {
  return mapVersions((version) => shownLinesOf(conflict)[version].map((text) => ({ version, text, changedBy: [] })));
}

/** Each side is compared with the base or, where that is not known, with the other. */
export const highlightsOf = memo((conflict: TextConflict): Versions<readonly MarkedLine[]> => {
  const marked = unmarked(conflict);
  const from = conflict.base ? 'base' : 'ours';
  for (const side of SIDES.filter((side) => side !== from)) {
    for (const { a, b } of diff(conflict[from]?.lines ?? [], conflict[side].lines).hunks) {
      const lines = { a: marked[from].slice(a.start, a.end), b: marked[side].slice(b.start, b.end) };
      for (const line of lines.a.concat(lines.b)) line.changedBy.push(side);
      if (isComparable(lines.a) && isComparable(lines.b)) compareWords(lines, side);
    }
  }
  return marked;
});

/** The colour of the one side that made a change, or the base's if both did. */
export function colorOfChange(changedBy: readonly Side[]): Color {
  return changedBy.length === 1 ? changedBy[0] : 'base';
}

/** A side's changed line has its colour, and the words that changed in it, or in the base, are inverted. */
export const highlighted = memo(({ version, text, changedBy, words }: MarkedLine): Row => {
  const color = version === 'base' || changedBy.length === 0 ? undefined : version;
  if (!words) return [{ text, color }];
  return spansOf(text, (word, index) => {
    const sides = words.get(index) ?? (word === ' ' && words.has(index + 1) ? words.get(index - 1) : undefined);
    return sides ? { color: color ?? colorOfChange(sides), emphasis: 'inverse' } : { color };
  });
});
