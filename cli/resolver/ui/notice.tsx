import type { ReactNode } from 'react';
import { SIDES } from '#internal';
import type { Answer } from '../file/whole-file-question.js';
import { printable } from '../state/display-text.js';
import { layoutOf } from '../state/layout.js';
import { currentFile, type State } from '../state/state.js';
import { commitRow } from './commit-row.js';
import { Pane } from './pane.js';
import { bold, plain, type Row } from './style.js';

const KEYS: Record<Answer['side'], string> = { ours: 'o', theirs: 't', disk: 'i' };
const SIDE_COLUMNS = 9;

function answerRow({ side, label }: Answer, isChosen: boolean): Row {
  const text = printable(label);
  const key = bold(`${KEYS[side]}  `, side === 'disk' ? undefined : side);
  return isChosen ? [bold(' ✓ ', 'settled'), key, bold(text, 'settled')] : [plain('   '), key, plain(text)];
}

function commitRows(state: State): Row[] {
  const width = state.size.columns - SIDE_COLUMNS;
  return SIDES.map((side) => [bold(` ${side}:`.padEnd(SIDE_COLUMNS), side), ...commitRow(state, side, width)]);
}

/** A question about the whole file with its answers, or what is wrong with the file. */
export function Notice({ state }: { readonly state: State }): ReactNode {
  const { notice } = layoutOf(state);
  if (!notice) return null;
  const answers = notice.answers.map((answer) => answerRow(answer, answer === currentFile(state).draft.answer));
  const commits = notice.hasCommits ? [[], ...commitRows(state)] : [];
  const rows = [...notice.lines.map((line) => [plain(` ${line}`)]), [], ...answers, ...commits];
  return <Pane title={[bold(notice.title)]} rows={rows} width={state.size.columns} height={notice.height - 1} />;
}
