import type { ReactNode } from 'react';
import { Rows } from './rows.js';
import { dim, plain, type Row, spread } from './style.js';

interface Props {
  readonly title: Row;
  /** Said at the right end of the title's rule. */
  readonly note?: Row;
  readonly rows: readonly Row[];
  readonly width: number;
  /** Not counting the title. */
  readonly height: number;
  /** Draws a rule between this pane and the one on its left. It takes one of the columns. */
  readonly hasNeighbour?: boolean;
}

export function Pane({ title, note = [], rows, width, height, hasNeighbour }: Props): ReactNode {
  const right = note.length > 0 ? [plain(' '), ...note, dim(' ─')] : [];
  const left = title.length > 0 ? [plain(' '), ...title, plain(' ')] : [];
  const heading = spread([dim(hasNeighbour ? '┬─' : '─'), ...left], right, width, '─');
  const body = Array.from({ length: height }, (_, row) => [...(hasNeighbour ? [dim('│')] : []), ...(rows[row] ?? [])]);
  return <Rows rows={[heading, ...body]} width={width} />;
}

/** How much lies above and below what is in view. */
export function hiddenNote(above: number, below: number): Row {
  const parts = [above > 0 && `↑${above}`, below > 0 && `↓${below}`].filter(Boolean);
  return parts.length > 0 ? [{ text: `${parts.join(' ')} more`, emphasis: 'bold' }] : [];
}
