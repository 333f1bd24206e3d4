import { Box, Transform } from 'ink';
import { createContext, type ReactNode, useContext } from 'react';
import { fitRow, PALETTES, type Palette, paint, type Row, widthOfRow } from './style.js';

export const ColorContext = createContext<Palette>(PALETTES.full);
/** Gives what Ink is to lay out in the place of a finished row. */
export const StandInContext = createContext((row: string) => row);

interface Props {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly height?: number;
}

/** A rectangle of text. Nothing in it wraps or spills. */
export function Rows({ rows, width, height = rows.length }: Props): ReactNode {
  const palette = useContext(ColorContext);
  const standIn = useContext(StandInContext);
  const lines = rows.slice(0, height).map((row) => {
    const fitted = fitRow(row, width);
    return paint(fitted, palette) + ' '.repeat(Math.max(0, width - widthOfRow(fitted)));
  });
  // The rows already fit, and measuring them again is a quarter of Ink's work.
  const placeholder = lines.map(() => ' ').join('\n');
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Transform transform={(_, index) => standIn(lines[index] ?? '')}>{placeholder}</Transform>
    </Box>
  );
}
