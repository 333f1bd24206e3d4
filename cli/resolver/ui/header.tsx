import type { ReactNode } from 'react';
import { progressOf } from '../file/open-file.js';
import { printable, shorten } from '../state/display-text.js';
import { layoutOf } from '../state/layout.js';
import { currentConflict, currentFile, type State } from '../state/state.js';
import { describeOperation } from '../state/status-messages.js';
import { Rows } from './rows.js';
import { bold, dim, plain, type Row, spread, widthOfRow } from './style.js';

const BAR_COLUMNS = 10;

function progressRow(state: State): Row {
  const counts = state.files.map(({ draft }) => progressOf(draft));
  const total = counts.reduce((sum, count) => sum + count.total, 0);
  const settled = counts.reduce((sum, count) => sum - count.open, total);
  const filled = total === 0 ? BAR_COLUMNS : Math.floor((BAR_COLUMNS * settled) / total);
  const bar = [plain('━'.repeat(filled), 'settled'), dim('─'.repeat(BAR_COLUMNS - filled))];
  return [...(layoutOf(state).isSideBySide ? bar : []), plain(` ${settled}/${total} settled `)];
}

function placeOf(state: State): string {
  const { cursor, files, operation } = state;
  const count = currentFile(state).draft.text?.choices.length;
  const parts = [
    operation?.step && (operation.total ?? 0) > 1 && `commit ${operation.step} of ${operation.total}`,
    currentConflict(state) && `conflict ${cursor.conflict + 1} of ${count}`,
    files.length > 1 && `file ${cursor.file + 1} of ${files.length}`,
  ];
  return parts.map((part) => (part ? ` · ${part}` : '')).join('');
}

/** Where the user is, and how far along. */
export function Header({ state }: { readonly state: State }): ReactNode {
  const { columns } = state.size;
  if (state.mode.kind === 'summary') return <Rows rows={[[bold(` ${state.mode.headline}`)]]} width={columns} />;
  const [place, progress] = [placeOf(state), progressRow(state)];
  const room = Math.max(16, columns - place.length - widthOfRow(progress) - 3);
  const path = shorten(printable(currentFile(state).source.path), room, 'end');
  const left = [bold(` ${path}`), plain(place)];
  const spare = columns - widthOfRow(left) - widthOfRow(progress) - 5;
  const showsOperation = state.operation && spare >= 30;
  const operation = showsOperation ? [dim(`${shorten(printable(describeOperation(state)), spare)}  `)] : [];
  return <Rows rows={[spread(left, [...operation, ...progress], columns)]} width={columns} />;
}
