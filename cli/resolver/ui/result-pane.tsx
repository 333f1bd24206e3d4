import type { ReactNode } from 'react';
import type { ChangedLine } from '../file/changed-lines.js';
import { displayLine, printable } from '../state/display-text.js';
import { layoutOf, topOf } from '../state/layout.js';
import type { ResultRow, Shown } from '../state/result-rows.js';
import { leftOf } from '../state/scrolling.js';
import { currentFile, currentQuestion, currentSuggestions, type State } from '../state/state.js';
import { describeChoice } from '../state/status-messages.js';
import { codeRow, digitsOf, type Gutter } from './code-row.js';
import { byOrigin } from './color-by-side.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row } from './style.js';

function describePreview(state: State, { choice }: Shown): Row {
  if (state.mode.kind === 'pick') return [bold('Picked so far')];
  const { length } = currentSuggestions(state);
  const rank = length > 1 ? ` ${state.suggestion + 1}/${length}` : '';
  return [bold(`Suggestion${rank}: `), plain(printable(choice?.reason ?? ''))];
}

function headingRow(state: State, shown: Shown, { digits }: Gutter): Row {
  const { index, choice, isPreview } = shown;
  const isCurrent = index === state.cursor.conflict;
  const pointer = bold((isCurrent ? '▸' : '').padStart(digits));
  const emphasis = isCurrent ? 'bold' : undefined;
  const emptiness = choice?.lines.length === 0 && choice.how !== 'lines' ? [dim(' (no lines)')] : [];
  if (isPreview) return [pointer, bold(' ? ', 'open'), ...describePreview(state, shown), ...emptiness];
  if (!choice) return [pointer, bold(' ● ', 'open'), { text: `Conflict ${index + 1} is open`, emphasis }];
  const text = printable(describeChoice(choice, currentFile(state).source.names));
  return [pointer, bold(' ✓ ', 'settled'), { text, color: 'settled', emphasis }, ...emptiness];
}

function changeRow(state: State, { sign, line, number }: ChangedLine, gutter: Gutter): Row {
  const color = sign === '+' ? currentQuestion(state)?.changes?.side : sign === '-' ? 'base' : undefined;
  return codeRow(dim(sign === '⋯' ? '' : `${number}`), bold(sign, color), [plain(displayLine(line), color)], gutter);
}

function drawRow(state: State, row: ResultRow, gutter: Gutter): Row {
  if (row.kind === 'heading') return headingRow(state, row.shown, gutter);
  if (row.kind === 'change') return changeRow(state, row, gutter);
  if (!row.shown) return codeRow(dim(`${row.number}`), plain(' '), [plain(displayLine(row.line))], gutter);
  const bar = row.shown.isPreview ? bold('┆', 'open') : bold('┃', 'settled');
  return codeRow(plain(`${row.number}`), bar, byOrigin(row.line, row.shown.conflict), gutter);
}

function titleOf(state: State): Row {
  const side = currentQuestion(state)?.changes?.side;
  return [bold(side ? `changes in ${printable(currentFile(state).source.names[side])}` : 'result')];
}

interface Props {
  readonly state: State;
  readonly width: number;
}

/** The file as it would be written, around the current conflict. */
export function ResultPane({ state, width }: Props): ReactNode {
  const { result, windows } = layoutOf(state);
  const { height } = windows.result;
  const top = topOf(state, 'result');
  const gutter = { digits: digitsOf(result.lastNumber), width, pan: leftOf(state, width) };
  const rows = result.slice(top, top + height).map((row) => drawRow(state, row, gutter));
  const below = result.focus.start + result.focus.count - top - height;
  const note = hiddenNote(0, below < result.focus.count ? below : 0);
  return <Pane title={titleOf(state)} note={note} rows={rows} width={width} height={height} />;
}
