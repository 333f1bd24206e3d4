// One offset moves every pane, each as far as it can go, so that there is no focus to keep track of.
import { displayLine, widthOf } from './display.js';
import { bodyHeight, layoutOf, overflowOf, resultTop } from './layout.js';
import { clamp } from './navigation.js';
import { pageRowsOf } from './pages.js';
import { currentConflict, type State } from './state.js';

const PAN_COLUMNS = 12;
/** The widest that line numbers, signs and borders get. */
const GUTTER_COLUMNS = 12;

export interface Distance {
  readonly by: number;
  readonly unit: 'row' | 'page';
}

/** No line of any pane is skipped. */
export function pageHeight(state: State): number {
  if (pageRowsOf(state)) return bodyHeight(state.size) - 2;
  const { versions, sides, resultHeight } = layoutOf(state);
  const moving = versions.filter((version) => state.scroll >= 0 && state.scroll < overflowOf(state, version));
  return Math.max(1, Math.min(resultHeight || state.size.rows, ...moving.map((version) => sides[version])));
}

function scrollLimits(state: State): [least: number, most: number] {
  const page = pageRowsOf(state);
  if (page) return [0, page.length - bodyHeight(state.size) + 1];
  const { versions, result, resultStart, resultHeight } = layoutOf(state);
  const overflow = Math.max(0, ...versions.map((version) => overflowOf(state, version)));
  return resultHeight === 0
    ? [0, overflow]
    : [-resultStart, Math.max(overflow, result.count - resultHeight - resultStart)];
}

export function scrollBy(state: State, rows: number): State {
  return { ...state, scroll: clamp(state.scroll + rows, ...scrollLimits(state)) || 0 };
}

export function panBy(state: State, steps: number): State {
  const { versions, isSideBySide, result, resultHeight } = layoutOf(state);
  const top = resultTop(state);
  const lines = [
    ...versions.flatMap((version) => currentConflict(state)?.[version]?.lines ?? []),
    ...result.slice(top, top + resultHeight).flatMap((row) => ('line' in row ? row.line : [])),
  ];
  const longest = lines.reduce((longest, line) => Math.max(longest, widthOf(displayLine(line))), 0);
  const narrowest = Math.floor(state.size.columns / (isSideBySide ? 3 : 1)) - GUTTER_COLUMNS;
  return { ...state, pan: clamp(state.pan + steps * PAN_COLUMNS, 0, longest - narrowest) };
}
