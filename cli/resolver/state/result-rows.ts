// The rows of the result pane. A file may have millions, so only those asked for are made.

import type { Lines } from '../file/byte-lines.js';
import type { ChangedLine } from '../file/changed-lines.js';
import { liveText } from '../file/open-file.js';
import type { Choice, TextConflict, TextDraft } from '../file/text-draft.js';
import { currentFile, currentPreview, currentQuestion, type State } from './state.js';

/** A conflict as the result shows it. */
export interface Shown {
  readonly index: number;
  readonly conflict: TextConflict;
  readonly choice: Choice | undefined;
  readonly isPreview: boolean;
}

export type ResultRow =
  | { readonly kind: 'heading'; readonly shown: Shown }
  /** `number` is the line number in the file as it would be written. */
  | { readonly kind: 'line'; readonly line: string; readonly number: number; readonly shown?: Shown }
  | ({ readonly kind: 'change' } & ChangedLine);

export interface ResultRows {
  readonly count: number;
  /** The rows of the current conflict. */
  readonly focus: { readonly start: number; readonly count: number };
  /** An upper bound on line numbers, for the width of the gutter. */
  readonly lastNumber: number;
  slice(start: number, end: number): ResultRow[];
}

/** Consecutive lines: the text between conflicts, or one conflict, which has a heading above it. */
interface Run {
  readonly row: number;
  readonly number: number;
  readonly lines: Lines;
  readonly shown?: Shown;
}

function rowsOfRun({ row, number, lines, shown }: Run, start: number, end: number): ResultRow[] {
  const firstLineRow = row + (shown ? 1 : 0);
  const skipped = Math.max(0, start - firstLineRow);
  const rows = lines
    .slice(skipped, Math.max(0, end - firstLineRow))
    .map((line, index): ResultRow => ({ kind: 'line', line, number: number + skipped + index, shown }));
  return shown && row >= start && row < end ? [{ kind: 'heading', shown }, ...rows] : rows;
}

function textRows({ document, choices }: TextDraft, current: number, preview: Choice | undefined): ResultRows {
  const runs: Run[] = [];
  let [row, number] = [0, 1];
  let focus = { start: 0, count: 0 };
  document.texts.forEach((text, index) => {
    runs.push({ row, number, lines: text });
    row += text.length;
    number += text.length;
    const conflict = document.conflicts.at(index);
    if (!conflict) return;
    const isPreview = index === current && preview !== undefined;
    const choice = isPreview ? preview : choices[index];
    const lines = choice?.lines ?? [];
    runs.push({ row, number, lines, shown: { index, conflict, choice, isPreview } });
    if (index === current) focus = { start: row, count: 1 + lines.length };
    row += 1 + lines.length;
    number += (choice?.lines ?? conflict.marked).length;
  });
  const slice = (start: number, end: number): ResultRow[] =>
    runs
      .filter(({ row, lines }) => row < end && row + lines.length >= start)
      .flatMap((run) => rowsOfRun(run, start, end));
  return { count: row, focus, lastNumber: number, slice };
}

function changeRows(lines: readonly ChangedLine[]): ResultRows {
  return {
    count: lines.length,
    focus: { start: 0, count: 0 },
    lastNumber: lines.reduce((last, { number }) => Math.max(last, number), 0),
    slice: (start, end) => lines.slice(start, end).map((line) => ({ kind: 'change', ...line })),
  };
}

export function resultRowsOf(state: State): ResultRows {
  const text = liveText(currentFile(state).draft);
  const changes = currentQuestion(state)?.changes;
  return text && !changes
    ? textRows(text, state.cursor.conflict, currentPreview(state))
    : changeRows(changes?.lines ?? []);
}
