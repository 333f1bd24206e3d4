import type { ReactNode } from 'react';
import { printable } from '../state/display-text.js';
import { bodyHeight } from '../state/layout.js';
import { KEY_COLUMNS, type PageRow } from '../state/page-rows.js';
import { pageOf, pageRowsOf } from '../state/pages.js';
import type { State } from '../state/state.js';
import { changeRow } from './code-row.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row } from './style.js';

function drawRow({ kind, key = '', text }: PageRow): Row {
  if (kind === 'key') return [bold(`   ${key.padEnd(KEY_COLUMNS)}`), plain(text)];
  return [kind === 'heading' ? dim(` ${text}`) : plain(` ${text}`)];
}

/** The help, a report, a question or a commit. */
export function PagePane({ state }: { readonly state: State }): ReactNode {
  const { scroll, size, mode } = state;
  const page = pageRowsOf(state);
  if (!page) return null;
  const { words, diff, count } = page;
  const height = bodyHeight(size) - 1;
  const gutter = { digits: diff.digits, wrapAt: diff.wrapAt, width: size.columns, pan: 0 };
  const side = mode.kind === 'commit' ? mode.side : undefined;
  const changes = diff.slice(Math.max(0, scroll - words.length), scroll + height - words.length);
  return (
    <Pane
      title={[bold(printable(pageOf(state)?.title ?? ''), side)]}
      note={hiddenNote(scroll, count - scroll - height)}
      rows={[
        ...words.slice(scroll, scroll + height).map(drawRow),
        ...changes.map((row) => changeRow(row, side, gutter)),
      ]}
      width={size.columns}
      height={height}
    />
  );
}
