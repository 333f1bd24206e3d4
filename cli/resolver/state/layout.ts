// How the screen is shared out. Scrolling needs it as much as drawing does.
import type { Versions } from 'plait-merge';
import type { Version } from '#internal';
import { liveText } from '../file/open-file.js';
import type { TextConflict } from '../file/text-draft.js';
import { mapVersions } from '../file/versions.js';
import { memo } from '../memo.js';
import { wrap } from './display-text.js';
import { firstChangeOf } from './first-change.js';
import { clamp } from './navigation.js';
import { type ResultRows, resultRowsOf } from './result-rows.js';
import { currentConflict, currentFile, currentQuestion, type Size, type State, type View } from './state.js';

export const MIN_SIZE: Size = { columns: 40, rows: 14 };
/** The header, the status line and two rows of keys. */
const FRAME_ROWS = 4;
const SIDE_BY_SIDE_COLUMNS = 120;
const LEAST_FILE_LIST_COLUMNS = 36;
/** The least height of side-by-side panes, so that the screen stays still from one small conflict to the next. */
const STEADY_SIDE_ROWS = 9;
/** The most of the screen that the sides get while the result is in view too. */
const SHARE_OF_SIDES = { sideBySide: 0.55, stacked: 0.7 };
const LEAST_RESULT_ROWS = 5;
const RESULT_CONTEXT_ROWS = 2;
const MOST_NOTICE_ROWS = 4;

/** The rows of a pane that are in view. */
export interface Window {
  /** Not counting the title; 0 if the pane is hidden. */
  readonly height: number;
  /** The top row before any scrolling. */
  readonly start: number;
  /** The top row when scrolled to the end. */
  readonly overflow: number;
}

export interface Layout {
  readonly isSideBySide: boolean;
  /** The panes of the current conflict, in order. */
  readonly versions: readonly Version[];
  readonly windows: Versions<Window> & { readonly result: Window };
  /** What is said above the result, in the place of the sides. */
  readonly notice: readonly string[];
  readonly result: ResultRows;
  /** 0 if it is hidden. */
  readonly fileListWidth: number;
}

export function bodyHeight({ rows }: Size): number {
  return rows - FRAME_ROWS;
}

function isWide({ columns }: Size): boolean {
  return columns >= SIDE_BY_SIDE_COLUMNS;
}

function versionsOf(conflict: TextConflict | undefined): Version[] {
  return (['ours', 'base', 'theirs'] as const).filter((version) => conflict?.[version]);
}

/** The views that `v` steps through. On a narrow screen, each side gets a view of its own. */
export function viewsOf(state: State): View[] {
  return ['all', ...(isWide(state.size) ? (['sides'] as const) : versionsOf(currentConflict(state))), 'result'];
}

/** Shares `total` rows among panes. Each gets what it needs, or else an even share of what the smaller ones leave. */
function share(needs: readonly number[], total: number): number[] {
  const shares = needs.map(() => 0);
  let left = total;
  const smallestFirst = [...needs.keys()].sort((a, b) => needs[a] - needs[b]);
  smallestFirst.forEach((index, rank) => {
    shares[index] = Math.min(needs[index], Math.floor(left / (needs.length - rank)));
    left -= shares[index];
  });
  return shares;
}

function sideHeights({ size, view }: State, needs: readonly number[]): number[] {
  if (view !== 'all') return needs.map(() => bodyHeight(size) - 1);
  if (isWide(size)) {
    const wanted = Math.max(STEADY_SIDE_ROWS, ...needs.map((need) => need + 2));
    return needs.map(() => Math.min(wanted, Math.ceil((bodyHeight(size) - 2) * SHARE_OF_SIDES.sideBySide)));
  }
  const room = bodyHeight(size) - needs.length - 1;
  return share(needs, clamp(Math.ceil(room * SHARE_OF_SIDES.stacked), needs.length, room - LEAST_RESULT_ROWS));
}

function noticeOf(state: State): string[] {
  const text = currentQuestion(state)?.explanation ?? liveText(currentFile(state).draft)?.document.damage;
  return text ? wrap(text, state.size.columns - 2).slice(0, MOST_NOTICE_ROWS) : [];
}

function rowsAboveResult(state: State, heights: readonly number[], notice: readonly string[]): number {
  // A notice has a title, and a blank row after its words and after its answers.
  if (notice.length > 0) return notice.length + (currentQuestion(state)?.answers.length ?? 0) + 3;
  return (isWide(state.size) ? heights.slice(0, 1) : heights).reduce((sum, height) => sum + 1 + height, 0);
}

function windowOn(count: number, height: number, wantedStart: number): Window {
  const overflow = height > 0 ? Math.max(0, count - height) : 0;
  return { height, overflow, start: clamp(wantedStart, 0, overflow) };
}

function resultWindow({ count, focus }: ResultRows, height: number): Window {
  const lead = Math.max(Math.min(RESULT_CONTEXT_ROWS, height >> 2), (height - focus.count) >> 1);
  return windowOn(count, height, focus.start - lead);
}

export const layoutOf = memo((state: State): Layout => {
  const { size, view, files, mode } = state;
  const conflict = currentConflict(state);
  const versions = versionsOf(conflict).filter((version) => ['all', 'sides', version].includes(view));
  const counts = mapVersions((version) => conflict?.[version]?.lines.length ?? 0);
  const heights = sideHeights(
    state,
    versions.map((version) => Math.max(1, counts[version])),
  );
  const sides = mapVersions((version) => {
    const start = conflict && mode.kind !== 'pick' ? firstChangeOf(conflict).line[version] - 1 : 0;
    return windowOn(counts[version], heights[versions.indexOf(version)] ?? 0, start);
  });
  const [notice, result] = [noticeOf(state), resultRowsOf(state)];
  const resultHeight = Math.max(0, bodyHeight(size) - rowsAboveResult(state, heights, notice) - 1);
  const windows = { ...sides, result: resultWindow(result, resultHeight) };
  const fileListWidth = isWide(size) && files.length > 1 ? Math.max(LEAST_FILE_LIST_COLUMNS, size.columns >> 2) : 0;
  return { isSideBySide: isWide(size), versions, windows, notice, result, fileListWidth };
});

/** The first row of a pane that is in view. While lines are picked, the result follows the last of them. */
export function topOf(state: State, pane: keyof Layout['windows']): number {
  const { windows, result } = layoutOf(state);
  const { start, height, overflow } = windows[pane];
  const isFollowing = pane === 'result' && state.mode.kind === 'pick';
  const top = isFollowing ? Math.max(start, result.focus.start + result.focus.count - height) : start + state.scroll;
  return clamp(top, 0, overflow);
}
