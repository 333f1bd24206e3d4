// Building a conflict's result from single lines of each side.
import { SIDES } from '#internal';
import { layoutOf } from './layout.js';
import { clamp } from './navigation.js';
import { currentConflict, type PickedLine, type Picking, type State, withMessage } from './state.js';

/** Each side's lines, ours first. */
function linesToPick(state: State): PickedLine[] {
  const conflict = currentConflict(state);
  return SIDES.flatMap((side) => conflict?.[side].lines.map((_, line) => ({ side, line })) ?? []);
}

export function indexOfLine(lines: readonly PickedLine[], { side, line }: PickedLine): number {
  return lines.findIndex((other) => other.side === side && other.line === line);
}

/** Scrolls just enough to keep the line in view. */
function pointAt(state: State, mode: Picking, at: PickedLine): State {
  const { windows, sides } = layoutOf(state);
  const { rowOf } = sides[at.side];
  const scroll = Math.min(rowOf(at.line), Math.max(state.scroll, rowOf(at.line + 1) - windows[at.side].height));
  return { ...state, mode: { ...mode, at }, scroll: Math.max(0, scroll) };
}

export function startPicking(state: State): State {
  const [at] = linesToPick(state);
  if (!at) return withMessage(state, 'There are no lines to pick here.');
  return {
    ...state,
    mode: { kind: 'pick', at, picked: [] },
    scroll: 0,
    view: state.view === 'sides' ? 'sides' : 'all',
  };
}

export function movePick(state: State, mode: Picking, by: number): State {
  const lines = linesToPick(state);
  return pointAt(state, mode, lines[clamp(indexOfLine(lines, mode.at) + by, 0, lines.length - 1)]);
}

export function switchPickSide(state: State, mode: Picking): State {
  const others = linesToPick(state).filter(({ side }) => side !== mode.at.side);
  return pointAt(state, mode, others[Math.min(mode.at.line, others.length - 1)] ?? mode.at);
}

export function togglePick(state: State, mode: Picking): State {
  const index = indexOfLine(mode.picked, mode.at);
  if (index >= 0) return { ...state, mode: { ...mode, picked: mode.picked.toSpliced(index, 1) } };
  return movePick(state, { ...mode, picked: [...mode.picked, mode.at] }, 1);
}
