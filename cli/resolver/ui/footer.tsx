import type { ReactNode } from 'react';
import { printable } from '../state/display-text.js';
import { layoutOf } from '../state/layout.js';
import { isCutAtEdge } from '../state/scrolling.js';
import { currentConflict, currentFile, currentQuestion, currentSuggestions, type State } from '../state/state.js';
import { nextStep } from '../state/status-messages.js';
import { Pane } from './pane.js';
import { bold, type Color, dim, plain, type Row, widthOfRow } from './style.js';

type Hint = readonly [key: string, meaning: string, color?: Color];

const HELP: Hint = ['?', 'help'];
const GENERAL: readonly Hint[] = [
  ['n/p', 'next/prev'],
  ['w', 'write'],
  ['c', 'commit'],
  ['q', 'quit'],
  ['u', 'undo'],
  ['^R', 'redo'],
  ['↑↓', 'scroll'],
  ['←→', 'long lines'],
  ['f', 'files'],
  ['v', 'enlarge'],
  ['E', 'edit file'],
];
const SIDES: readonly Hint[] = [
  ['o', 'ours', 'ours'],
  ['t', 'theirs', 'theirs'],
];
const CHOICES: readonly Hint[] = [
  ['b/B', 'both'],
  ['e', 'edit'],
  ['l', 'lines'],
  ['a', 'auto'],
  ['r', 'base'],
  ['d', 'neither'],
  ['O/T', 'all open conflicts'],
  ['F', 'whole file'],
];
const WITHOUT_CONFLICT: readonly Hint[] = [
  ['E', 'edit file'],
  ['F', 'whole file'],
];
const PICKING: readonly Hint[] = [
  ['Space', 'pick'],
  ['↑↓', 'move'],
  ['Tab', 'other side'],
  ['Enter', 'done'],
  ['Esc', 'cancel'],
];

function choiceHints(state: State): readonly Hint[] {
  if (currentQuestion(state)) return SIDES;
  const conflict = currentConflict(state);
  if (!conflict) return WITHOUT_CONFLICT;
  const { length } = currentSuggestions(state);
  const suggestions: Hint[] = [
    ['Enter', 'accept'],
    ['s', 'other'],
  ];
  return [...suggestions.slice(0, length), ...SIDES, ...CHOICES.filter(([key]) => key !== 'r' || conflict.base)];
}

/** Shows as many key hints as fit before `last`. They are given most needed first. */
function hintRow(hints: readonly Hint[], width: number, last: readonly Hint[] = []): Row {
  const draw = (hints: readonly Hint[]): Row =>
    hints.flatMap(([key, meaning, color]) => [bold(` ${key}`, color), dim(` ${meaning} `)]);
  const count = hints.findLastIndex((_, index) => widthOfRow(draw([...hints.slice(0, index + 1), ...last])) <= width);
  return draw([...hints.slice(0, count + 1), ...last]);
}

function keyRows(state: State): Row[] {
  const { columns } = state.size;
  const only = (...hints: Hint[]): Row[] => [[], hintRow(hints, columns)];
  switch (state.mode.kind) {
    case 'resolve': {
      const general = GENERAL.filter(([key]) => key !== 'c' || state.operation?.kind === 'merge');
      return [hintRow(choiceHints(state), columns), hintRow(general, columns, [HELP])];
    }
    case 'pick':
      return only(...PICKING);
    case 'files':
      return only(['↑↓', 'move'], ['Enter', 'open'], ['Esc', 'back']);
    default:
      return only(['Esc', 'back'], ['↑↓', 'scroll']);
  }
}

function viewHint(state: State): Row {
  const { versions, windows } = layoutOf(state);
  if (state.view !== 'all') return [dim('v goes on to the next view.')];
  const isLong = versions.some((version) => windows[version].overflow > 0);
  if (isLong) return [dim('This conflict is long: ↑↓ scroll, and v enlarges a pane.')];
  return isCutAtEdge(state) ? [dim('These lines are long: ←→ show the rest.')] : [];
}

function statusOf(state: State): Row {
  const { message, mode, size } = state;
  if (mode.kind === 'pick')
    return [plain(printable(message ?? 'The result gets the lines in the order that you pick them.'))];
  const said = message ? [plain(printable(message))] : [];
  if (mode.kind !== 'resolve') return said;
  const step = nextStep(state);
  if (step) {
    const both = [...said, plain(message ? ' ' : ''), bold(printable(step))];
    return widthOfRow(both) <= size.columns - 4 ? both : both.slice(-1);
  }
  if (message) return said;
  const [warning] = currentFile(state).warnings;
  return warning ? [bold('! ', 'open'), plain(printable(warning.message))] : viewHint(state);
}

/** A status line, with what the last key did or what to press next, and the keys that matter now. */
export function Footer({ state }: { readonly state: State }): ReactNode {
  return <Pane title={statusOf(state)} rows={keyRows(state)} width={state.size.columns} height={2} />;
}
