import { Box } from 'ink';
import type { ReactNode } from 'react';
import { layoutOf } from '../state/layout.js';
import { currentConflict, type State } from '../state/state.js';
import { SidePane } from './side-pane.js';

/** Ours, the base and theirs: side by side where the screen is wide, and else stacked. */
export function Sides({ state }: { readonly state: State }): ReactNode {
  const conflict = currentConflict(state);
  const { versions, isSideBySide } = layoutOf(state);
  const { columns } = state.size;
  const edge = (index: number): number => Math.round((index * columns) / versions.length);
  return (
    conflict && (
      <Box flexDirection={isSideBySide ? 'row' : 'column'} flexShrink={0}>
        {versions.map((version, index) => (
          <SidePane
            key={version}
            state={state}
            conflict={conflict}
            version={version}
            width={isSideBySide ? edge(index + 1) - edge(index) : columns}
            hasNeighbour={isSideBySide && index > 0}
          />
        ))}
      </Box>
    )
  );
}
