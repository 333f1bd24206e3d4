import type { ChangedLine } from '../file/changed-lines.js';
import { memoWith } from '../memo.js';
import { wrap } from './display-text.js';

export interface PageRow {
  /** A `quote` keeps its indentation. */
  readonly kind: 'heading' | 'text' | 'quote' | 'key';
  readonly text: string;
  readonly key?: string;
}

/** A screen that is only words, perhaps with a diff below them. */
export interface Page {
  readonly title: string;
  readonly rows: readonly PageRow[];
  readonly diff?: readonly ChangedLine[];
}

export const KEY_COLUMNS = 11;

export const text = (text: string): PageRow => ({ kind: 'text', text });
export const key = (key: string, text: string): PageRow => ({ kind: 'key', key, text });
export const heading = (text: string): PageRow => ({ kind: 'heading', text });
export const BLANK = text('');

function indentOf({ kind, text }: PageRow, columns: number): string {
  return kind === 'quote' ? ' '.repeat(2 + Math.min(text.search(/[^ ]|$/), columns >> 2)) : '';
}

export const wrapRows = memoWith((rows: readonly PageRow[], columns: number): PageRow[] =>
  rows.flatMap((row) => {
    const indent = indentOf(row, columns);
    const width = columns - 2 - indent.length - (row.kind === 'key' ? KEY_COLUMNS + 2 : 0);
    return wrap(row.text, width).map((text, index) => ({
      ...row,
      text: indent + text,
      key: index === 0 ? row.key : '',
    }));
  }),
);
