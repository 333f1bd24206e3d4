import type { ReactNode } from 'react';
import { QUESTION } from '../resolver/file/open-file.js';
import { displayLine, printable } from '../resolver/state/display.js';
import { layoutOf, resultTop } from '../resolver/state/layout.js';
import type { ResultRow, Shown } from '../resolver/state/result-rows.js';
import { currentFile, currentSuggestions, type State } from '../resolver/state/state.js';
import { describeChoice } from '../resolver/state/wording.js';
import { codeRow, digitsOf, type Gutter } from './code-row.js';
import { byOrigin } from './highlights.js';
import { Pane } from './pane.js';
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

function drawRow(state: State, row: ResultRow, gutter: Gutter): Row {
  if (row.kind === 'heading') return headingRow(state, row.shown, gutter);
  const [number, text] = [`${row.number}`, displayLine(row.line)];
  if (row.kind === 'change') {
    const color = ({ '+': currentFile(state).draft.question?.changes?.side, '-': 'base', ' ': undefined } as const)[
      row.sign
    ];
    return codeRow(dim(number), bold(row.sign, color), [plain(text, color)], gutter);
  }
  if (!row.shown) return codeRow(dim(number), plain(' '), [plain(text)], gutter);
  const bar = row.shown.isPreview ? bold('┆', 'open') : bold('┃', 'settled');
  return codeRow(plain(number), bar, byOrigin(row.line, row.shown.conflict), gutter);
}

function titleOf(state: State): Row {
  const { source, draft } = currentFile(state);
  const changes = state.cursor.conflict === QUESTION ? draft.question?.changes : undefined;
  return [bold(changes?.lines.length ? `changes in ${printable(source.names[changes.side])}` : 'result')];
}

interface Props {
  readonly state: State;
  readonly width: number;
}

/** The file as it would be written, around the current conflict. */
export function ResultPane({ state, width }: Props): ReactNode {
  const { result, resultHeight } = layoutOf(state);
  const top = resultTop(state);
  const gutter = { digits: digitsOf(result.lastNumber), width, pan: state.pan };
  const rows = result.slice(top, top + resultHeight).map((row) => drawRow(state, row, gutter));
  const below = result.focus.start + result.focus.count - top - resultHeight;
  const note = below > 0 && below < result.focus.count ? [bold(`↓${below} more`)] : [];
  return <Pane title={titleOf(state)} note={note} rows={rows} width={width} height={resultHeight} />;
}
