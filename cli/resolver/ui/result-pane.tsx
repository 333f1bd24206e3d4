import type { ReactNode } from 'react';
import { findingsOf } from '../file/open-file.js';
import { linesWithOurs } from '../file/text-draft.js';
import { displayLine, printable, shorten } from '../state/display-text.js';
import { enclosingNames } from '../state/enclosing.js';
import { layoutOf, topOf } from '../state/layout.js';
import type { ResultLine, ResultRow, Shown } from '../state/result-rows.js';
import { leftOf } from '../state/scrolling.js';
import { currentFile, currentQuestion, type State } from '../state/state.js';
import { describeChoice } from '../state/status-messages.js';
import { changeRow, codeRow, type Gutter } from './code-row.js';
import { byOrigin } from './color-by-side.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row, widthOfRow } from './style.js';
import { tinted, withMatches } from './tint.js';

/** Those of the title's rule and words, beside the enclosing names. */
const TITLE_COLUMNS = 19;

function captionRow({ caption }: Shown, part: number, { digits }: Gutter): Row {
  if (part > 0) return [plain(' '.repeat(digits + 3) + caption[part])];
  const [, label, reason] = /^([^:]*:?)(.*)$/s.exec(caption[0]) ?? [];
  return [bold('▸'.padStart(digits)), bold(' ? ', 'open'), bold(label), plain(reason)];
}

function headingRow(state: State, shown: Shown, { digits }: Gutter): Row {
  const { index, choice } = shown;
  const isCurrent = index === state.cursor.conflict;
  const pointer = bold((isCurrent ? '▸' : '').padStart(digits));
  const emphasis = isCurrent ? 'bold' : undefined;
  const emptiness = choice?.lines.length === 0 && choice.how !== 'lines' ? [dim(' (no lines)')] : [];
  if (!choice) return [pointer, bold(' ● ', 'open'), { text: `Conflict ${index + 1} is open`, emphasis }];
  const text = printable(describeChoice(choice, currentFile(state).source.names));
  return [pointer, bold(' ✓ ', 'settled'), { text, color: 'settled', emphasis }, ...emptiness];
}

function lineRow(state: State, { line, part, number, indexInOurs, shown }: ResultLine, gutter: Gutter): Row {
  const file = currentFile(state);
  const highlighting = file.draft.text && state.highlighting.get(linesWithOurs(file.draft.text.document));
  const code = shown ? byOrigin(line, shown.conflict) : tinted([plain(displayLine(line))], highlighting, indexInOurs);
  const marked = withMatches(code, state);
  if (findingsOf(file).some((finding) => finding.line === number)) {
    return codeRow(bold(`${number}`, 'base'), { text: '!', color: 'base', emphasis: 'inverse' }, marked, gutter, part);
  }
  if (!shown) return codeRow(dim(`${number}`), plain(' '), marked, gutter, part);
  return codeRow(plain(`${number}`), shown.isPreview ? bold('┆', 'open') : bold('┃', 'settled'), marked, gutter, part);
}

function drawRow(state: State, row: ResultRow, gutter: Gutter): Row {
  if (row.kind === 'heading')
    return row.shown.isPreview ? captionRow(row.shown, row.part, gutter) : headingRow(state, row.shown, gutter);
  return row.kind === 'line'
    ? lineRow(state, row, gutter)
    : changeRow(row, currentQuestion(state)?.changes?.side, gutter);
}

/** Where the names do not all fit, the innermost stay. */
function titleOf(state: State, width: number): Row {
  const side = currentQuestion(state)?.changes?.side;
  if (side) return [bold(`changes in ${printable(currentFile(state).source.names[side])}`)];
  const names = state.mode.kind === 'findings' ? '' : printable(enclosingNames(state).join(' › '));
  return [bold('result'), ...(names ? [dim(' · in '), bold(shorten(names, width - TITLE_COLUMNS, 'end'))] : [])];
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
  const gutter = { digits: result.digits, wrapAt: result.wrapAt, width, pan: leftOf(state, width) };
  const rows = result.slice(top, top + height).map((row) => drawRow(state, row, gutter));
  const below = result.focus.start + result.focus.count - top - height;
  const note = hiddenNote(0, below < result.focus.count ? below : 0);
  return (
    <Pane title={titleOf(state, width - widthOfRow(note))} note={note} rows={rows} width={width} height={height} />
  );
}
