import { createContext, type ReactNode, useContext } from 'react';
import { Box, Transform } from './ink.js';
import { fitRow, PALETTES, type Palette, paint, type Row } from './style.js';

export const ColorContext = createContext<Palette>(PALETTES.full);

interface Props {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly height?: number;
}

/** A rectangle of text. Nothing in it wraps or spills. */
export function Rows({ rows, width, height = rows.length }: Props): ReactNode {
  const palette = useContext(ColorContext);
  const lines = rows.slice(0, height).map((row) => paint(fitRow(row, width), palette));
  // The rows already fit, and measuring them again is a quarter of Ink's work.
  const placeholder = lines.map(() => ' ').join('\n');
  return (
    <Box width={width} height={height} flexShrink={0}>
      <Transform transform={(_, index) => lines[index] ?? ''}>{placeholder}</Transform>
    </Box>
  );
}
