import type { ReactNode } from 'react';
import type { Answer } from '../file/whole-file-question.js';
import { printable } from '../state/display-text.js';
import { layoutOf } from '../state/layout.js';
import { currentFile, currentQuestion, type State } from '../state/state.js';
import { Pane } from './pane.js';
import { bold, plain, type Row } from './style.js';

const KEYS: Record<Answer['side'], string> = { ours: 'o', theirs: 't', disk: 'i' };

function answerRow({ side, label }: Answer, isChosen: boolean): Row {
  const text = printable(label);
  const key = bold(`${KEYS[side]}  `, side === 'disk' ? undefined : side);
  return isChosen ? [bold(' ✓ ', 'settled'), key, bold(text, 'settled')] : [plain('   '), key, plain(text)];
}

/** A question about the whole file with its answers, or what is wrong with the file's markers. */
export function Notice({ state }: { readonly state: State }): ReactNode {
  const { notice } = layoutOf(state);
  if (notice.length === 0) return null;
  const { draft } = currentFile(state);
  const question = currentQuestion(state);
  const answers = question?.answers.map((answer) => answerRow(answer, answer === draft.answer)) ?? [];
  const rows = [...notice.map((line) => [plain(` ${line}`)]), [], ...answers, []];
  return (
    <Pane
      title={[bold(question?.title ?? 'Damaged markers')]}
      rows={rows}
      width={state.size.columns}
      height={rows.length}
    />
  );
}
