import type { ReactNode } from 'react';
import { isFinished, type OpenFile, progressOf } from '../file/open-file.js';
import { printable, shorten } from '../state/display-text.js';
import { clamp } from '../state/navigation.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row, spread } from './style.js';

interface Props {
  readonly files: readonly OpenFile[];
  readonly at: number;
  readonly width: number;
  readonly height: number;
  readonly hasNeighbour?: boolean;
}

function fileRow(file: OpenFile, isAt: boolean, width: number): Row {
  const { open, total } = progressOf(file.draft);
  const done = file.source.entry ? 'staged' : 'written';
  const progress = isFinished(file) ? done : open === 0 ? 'to write' : `${total - open}/${total}`;
  const sign = isFinished(file) ? bold('✓ ', 'settled') : open === 0 ? bold('○ ', 'settled') : bold('● ', 'open');
  const path = shorten(printable(file.source.path), width - progress.length - 7, 'end');
  return spread([bold(isAt ? ' ▸ ' : '   '), sign, isAt ? bold(path) : plain(path)], [dim(`${progress} `)], width);
}

export function FileList({ files, at, width, height, hasNeighbour }: Props): ReactNode {
  const top = clamp(at - (height >> 1), 0, files.length - height);
  const rowWidth = width - (hasNeighbour ? 1 : 0);
  return (
    <Pane
      title={[bold('files')]}
      note={hiddenNote(top, files.length - top - height)}
      rows={files.slice(top, top + height).map((file, index) => fileRow(file, top + index === at, rowWidth))}
      width={width}
      height={height}
      hasNeighbour={hasNeighbour}
    />
  );
}
