import { Box } from 'ink';
import type { ReactNode } from 'react';
import { bodyHeight, layoutOf } from '../state/layout.js';
import { pageOf } from '../state/pages.js';
import type { State } from '../state/state.js';
import { FileList } from './file-list.js';
import { Notice } from './notice.js';
import { PagePane } from './page-pane.js';
import { ResultPane } from './result-pane.js';
import { Sides } from './sides.js';

/** Everything between the header and the footer. */
export function Body({ state }: { readonly state: State }): ReactNode {
  const { mode, files, cursor, size } = state;
  if (mode.kind === 'files') {
    return <FileList files={files} at={mode.at} width={size.columns} height={bodyHeight(size) - 1} />;
  }
  if (pageOf(state)) return <PagePane state={state} />;
  const { windows, fileListWidth, notice, result } = layoutOf(state);
  const { height } = windows.result;
  const isEmpty = notice && result.count === 0 && fileListWidth === 0;
  return (
    <>
      <Notice state={state} />
      <Sides state={state} />
      {height > 0 && !isEmpty && (
        <Box flexShrink={0}>
          <ResultPane state={state} width={size.columns - fileListWidth} />
          {fileListWidth > 0 && (
            <FileList files={files} at={cursor.file} width={fileListWidth} height={height} hasNeighbour />
          )}
        </Box>
      )}
    </>
  );
}
