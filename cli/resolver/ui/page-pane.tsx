import type { ReactNode } from 'react';
import { printable } from '../state/display-text.js';
import { bodyHeight } from '../state/layout.js';
import { KEY_COLUMNS, type PageRow, pageOf, pageRowsOf } from '../state/pages.js';
import type { State } from '../state/state.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row } from './style.js';

function drawRow({ kind, key = '', text }: PageRow): Row {
  if (kind === 'key') return [bold(`   ${key.padEnd(KEY_COLUMNS)}`), plain(text)];
  return [kind === 'heading' ? dim(` ${text}`) : plain(` ${text}`)];
}

/** The help, a report or a question. */
export function PagePane({ state }: { readonly state: State }): ReactNode {
  const { scroll, size } = state;
  const rows = pageRowsOf(state) ?? [];
  const height = bodyHeight(size) - 1;
  return (
    <Pane
      title={[bold(printable(pageOf(state)?.title ?? ''))]}
      note={hiddenNote(scroll, rows.length - scroll - height)}
      rows={rows.slice(scroll, scroll + height).map(drawRow)}
      width={size.columns}
      height={height}
    />
  );
}
