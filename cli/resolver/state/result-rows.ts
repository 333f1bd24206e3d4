// The rows of the result pane. A file may have millions, so only those asked for are made.

import type { Lines } from '../file/byte-lines.js';
import type { ChangedLine } from '../file/changed-lines.js';
import { findingsOf, liveText } from '../file/open-file.js';
import type { Choice, TextConflict, TextDraft } from '../file/text-draft.js';
import { memoWith } from '../memo.js';
import { displayLine, wrap } from './display-text.js';
import { currentFile, currentPreview, currentQuestion, currentSuggestions, type State } from './state.js';
import { breaksOf, digitsOf, indexRows, ONE_ROW_EACH, type RowIndex, roomForCode } from './wrapping.js';

/** A conflict as the result shows it. */
export interface Shown {
  readonly index: number;
  readonly conflict: TextConflict;
  readonly choice: Choice | undefined;
  readonly isPreview: boolean;
  /** What is said above a preview, wrapped to the pane. Any other heading takes one row. */
  readonly caption: readonly string[];
}

export interface ResultLine {
  readonly kind: 'line';
  readonly line: string;
  /** Which row of a wrapped line this is. */
  readonly part: number;
  /** The line number in the file as it would be written. */
  readonly number: number;
  /** Its place in the file with ours taken everywhere, which is what is parsed for colours. Not for a conflict's line. */
  readonly indexInOurs: number;
  readonly shown?: Shown;
}

export type ChangeRow = { readonly kind: 'change'; readonly part: number } & ChangedLine;

export type ResultRow =
  { readonly kind: 'heading'; readonly part: number; readonly shown: Shown } | ResultLine | ChangeRow;

export interface ResultRows<Row = ResultRow> {
  readonly count: number;
  /** The rows of the current conflict, or finding. */
  readonly focus: { readonly start: number; readonly count: number };
  /** The columns of a line number, and the width that lines are wrapped to, if they are. */
  readonly digits: number;
  readonly wrapAt: number | undefined;
  slice(start: number, end: number): Row[];
  /** The row of a line of a conflict's choice, or of the text before that conflict. */
  rowOf(conflict: number, isInChoice: boolean, line: number): number;
}

/** Consecutive lines: the text between conflicts, or one conflict, which has a heading above it. */
interface Run {
  /** The row of its first line, and the row after its last. */
  readonly row: number;
  readonly end: number;
  readonly number: number;
  readonly indexInOurs: number;
  readonly lines: Lines;
  readonly index: RowIndex;
  readonly shown?: Shown;
}

const NO_LINES: Lines = [];

const wrapLines = memoWith((lines: Lines, room: number) =>
  indexRows(lines.length, (line) => breaksOf(displayLine(lines[line]), room).length),
);
const wrapChanges = memoWith((lines: readonly ChangedLine[], room: number) =>
  indexRows(lines.length, (line) => breaksOf(displayLine(lines[line].line), room).length),
);

function numbersFrom(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset);
}

const headingRowsOf = (shown: Shown | undefined): number => (shown ? Math.max(1, shown.caption.length) : 0);

function captionOf(state: State, { lines, reason }: Choice, width: number): string[] {
  if (state.mode.kind === 'pick') return ['Picked so far'];
  const { length } = currentSuggestions(state);
  const rank = length > 1 ? ` ${state.suggestion + 1}/${length}` : '';
  const rows = wrap(`Suggestion${rank}: ${reason}${lines.length === 0 ? ' (no lines)' : ''}`, width);
  const most = state.size.rows >> 3;
  // The last row is cut at the edge.
  return rows.length <= most ? rows : [...rows.slice(0, most - 1), rows.slice(most - 1).join(' ')];
}

function rowsOfRun(run: Run, start: number, end: number): ResultRow[] {
  const { row, number, indexInOurs, lines, index, shown } = run;
  const rows = numbersFrom(Math.max(start, row), Math.min(end, run.end)).map((at): ResultRow => {
    const { line, part } = index.lineAt(at - row);
    return { kind: 'line', line: lines[line], part, number: number + line, indexInOurs: indexInOurs + line, shown };
  });
  if (!shown) return rows;
  const top = row - headingRowsOf(shown);
  const heading = numbersFrom(Math.max(start, top), Math.min(end, row));
  return [...heading.map((at): ResultRow => ({ kind: 'heading', part: at - top, shown })), ...rows];
}

function focusOf(state: State, runs: readonly Run[]): ResultRows['focus'] {
  const { mode, cursor } = state;
  if (mode.kind === 'findings') {
    const { line } = findingsOf(currentFile(state))[mode.at];
    const { row, index, number, lines } = runs.findLast((run) => run.number <= line) ?? runs[0];
    return { start: row + index.rowOf(Math.min(line - number, lines.length)), count: 1 };
  }
  const run = runs[2 * cursor.conflict + 1];
  return run
    ? { start: run.row - headingRowsOf(run.shown), count: run.end - run.row + headingRowsOf(run.shown) }
    : { start: 0, count: 0 };
}

function textRows(state: State, { document, choices }: TextDraft, width: number): ResultRows {
  const { texts, conflicts } = document;
  const [current, preview] = [state.cursor.conflict, currentPreview(state)];
  const choiceAt = (index: number): Choice | undefined => (index === current && preview) || choices[index];
  const written = (index: number): number => (choiceAt(index)?.lines ?? conflicts[index]?.marked ?? NO_LINES).length;
  const digits = digitsOf(texts.reduce((sum, text, index) => sum + text.length + written(index), 1));
  const wrapAt = state.wraps ? roomForCode(width, digits) : undefined;
  const runs: Run[] = [];
  let [row, number, indexInOurs] = [0, 1, 0];
  function addRun(lines: Lines, shown?: Shown): void {
    const index = wrapAt ? wrapLines(lines, wrapAt) : ONE_ROW_EACH;
    const first = row + headingRowsOf(shown);
    row = first + index.rowOf(lines.length);
    runs.push({ row: first, end: row, number, indexInOurs, lines, index, shown });
    number += shown ? written(shown.index) : lines.length;
    indexInOurs += (shown?.conflict.ours.lines ?? lines).length;
  }
  texts.forEach((text, index) => {
    addRun(text);
    const [conflict, choice, isPreview] = [conflicts[index], choiceAt(index), index === current && !!preview];
    const caption = isPreview && choice ? captionOf(state, choice, roomForCode(width, digits)) : NO_LINES;
    if (conflict) addRun(choice?.lines ?? NO_LINES, { index, conflict, choice, isPreview, caption });
  });
  return {
    count: row,
    focus: focusOf(state, runs),
    digits,
    wrapAt,
    slice: (start, end) =>
      runs
        .filter((run) => run.row - headingRowsOf(run.shown) < end && run.end >= start)
        .flatMap((run) => rowsOfRun(run, start, end)),
    rowOf(conflict, isInChoice, line) {
      const { row, index } = runs[2 * conflict + Number(isInChoice)];
      return row + index.rowOf(line);
    },
  };
}

/** A diff. */
export function changeRows(lines: readonly ChangedLine[], width: number, wraps: boolean): ResultRows<ChangeRow> {
  const digits = digitsOf(lines.reduce((last, { number }) => Math.max(last, number), 0));
  const wrapAt = wraps ? roomForCode(width, digits) : undefined;
  const index = wrapAt ? wrapChanges(lines, wrapAt) : ONE_ROW_EACH;
  const count = index.rowOf(lines.length);
  const slice = (start: number, end: number): ChangeRow[] =>
    numbersFrom(start, Math.min(end, count))
      .map(index.lineAt)
      .map(({ line, part }) => ({ kind: 'change', part, ...lines[line] }));
  return { count, focus: { start: 0, count: 0 }, digits, wrapAt, slice, rowOf: (_, __, line) => index.rowOf(line) };
}

export function resultRowsOf(state: State, width: number): ResultRows {
  const text = liveText(currentFile(state).draft);
  const changes = currentQuestion(state)?.changes;
  return text && (!changes || state.mode.kind === 'findings')
    ? textRows(state, text, width)
    : changeRows(changes?.lines ?? [], width, state.wraps);
}
