// One offset moves every pane, each as far as it can go, so that there is no focus to keep track of.
import type { Version } from '#internal';
import { displayLine, widthOf } from './display-text.js';
import { firstChangeOf } from './first-change.js';
import { bodyHeight, layoutOf, topOf } from './layout.js';
import { clamp } from './navigation.js';
import { pageRowsOf } from './pages.js';
import { currentConflict, type State } from './state.js';

const PAN_COLUMNS = 12;
/** The widest that line numbers, signs and borders get. */
const GUTTER_COLUMNS = 12;
/** A pane starts panned to the right if the first difference lies beyond this share of its width. */
const MOST_ALIKE = 0.75;

export interface Distance {
  readonly by: number;
  readonly unit: 'row' | 'page';
}

/** The rows that a page key scrolls: the height of the smallest pane that would move, so that no line is skipped. */
export function pageHeight(state: State, direction: number): number {
  const most = bodyHeight(state.size) - 2;
  if (state.mode.kind !== 'resolve' && state.mode.kind !== 'findings') return most;
  const moving = Object.values(layoutOf(state).windows).filter(({ start, overflow }) => {
    const next = start + state.scroll + direction;
    return overflow > 0 && next >= 0 && next <= overflow;
  });
  return Math.min(most, ...moving.map(({ height }) => height));
}

function scrollLimits(state: State): [least: number, most: number] {
  const page = pageRowsOf(state);
  if (page) return [0, page.count - bodyHeight(state.size) + 1];
  const windows = Object.values(layoutOf(state).windows);
  return [
    0 - Math.max(...windows.map(({ start }) => start)),
    Math.max(...windows.map(({ start, overflow }) => overflow - start)),
  ];
}

export function scrollBy(state: State, rows: number): State {
  return { ...state, scroll: clamp(state.scroll + rows, ...scrollLimits(state)) };
}

/** How many columns a pane skips before any panning, so that what differs is in view. */
function startColumn(state: State, paneWidth: number): number {
  const conflict = currentConflict(state);
  if (!conflict || state.mode.kind === 'findings') return 0;
  const { column, width } = firstChangeOf(conflict);
  const room = paneWidth - GUTTER_COLUMNS;
  return column > room * MOST_ALIKE ? clamp(column - (room >> 1), 0, width - room) : 0;
}

/** The first column of code that a pane shows. */
export function leftOf(state: State, paneWidth: number): number {
  return Math.max(0, startColumn(state, paneWidth) + state.pan);
}

export function narrowestPane(state: State): number {
  const { versions, isSideBySide, fileListWidth } = layoutOf(state);
  const { columns } = state.size;
  return isSideBySide && versions.length > 1 ? Math.floor(columns / versions.length) : columns - fileListWidth;
}

export function isCutAtEdge(state: State): boolean {
  const conflict = currentConflict(state);
  return (
    !state.wraps && conflict !== undefined && firstChangeOf(conflict).width > narrowestPane(state) - GUTTER_COLUMNS / 2
  );
}

/** Brings a column into a pane's view, unless it is there. */
export function panTo(state: State, pane: Version | 'result', column: number): State {
  const width = pane === 'result' ? state.size.columns - layoutOf(state).fileListWidth : narrowestPane(state);
  const [start, room] = [startColumn(state, width), width - GUTTER_COLUMNS];
  const isInView = state.wraps || (column >= start && column < start + room * MOST_ALIKE);
  return { ...state, pan: isInView ? 0 : Math.max(0, column - (room >> 1)) - start };
}

export function panBy(state: State, steps: number): State {
  if (state.wraps) return state;
  const { result, windows } = layoutOf(state);
  const [conflict, top, pane] = [currentConflict(state), topOf(state, 'result'), narrowestPane(state)];
  const inResult = result.slice(top, top + windows.result.height).map((row) => ('line' in row ? row.line : ''));
  const longest = Math.max(
    conflict ? firstChangeOf(conflict).width : 0,
    ...inResult.map((line) => widthOf(displayLine(line))),
  );
  const most = longest - pane + GUTTER_COLUMNS;
  return { ...state, pan: clamp(state.pan + steps * PAN_COLUMNS, 0 - startColumn(state, pane), Math.max(0, most)) };
}
