import { Box } from 'ink';
import type { ReactNode } from 'react';
import { wrap } from '../state/display-text.js';
import { bodyHeight, MIN_SIZE } from '../state/layout.js';
import type { State } from '../state/state.js';
import { Body } from './body.js';
import { Footer } from './footer.js';
import { Header } from './header.js';
import { Rows } from './rows.js';
import { plain } from './style.js';

/** Draws a state, and nothing else. */
export function Screen({ state }: { readonly state: State }): ReactNode {
  const { columns, rows } = state.size;
  if (columns < MIN_SIZE.columns || rows < MIN_SIZE.rows) {
    const lines = wrap(
      `The resolver needs ${MIN_SIZE.columns}x${MIN_SIZE.rows}. Enlarge the terminal, or press Ctrl-C.`,
      columns,
    );
    return <Rows rows={lines.map((line) => [plain(line)])} width={columns} height={rows} />;
  }
  return (
    <Box flexDirection="column" width={columns} height={rows}>
      <Header state={state} />
      <Box flexDirection="column" height={bodyHeight(state.size)} flexShrink={0}>
        <Body state={state} />
      </Box>
      <Footer state={state} />
    </Box>
  );
}
