// How the screen is shared out. Scrolling needs it as much as drawing does.
import type { Versions } from 'plait-merge';
import type { TextConflict } from '../file/document.js';
import { liveText, QUESTION } from '../file/open-file.js';
import { mapVersions } from '../file/stage-merge.js';
import { memo } from '../memo.js';
import { wrap } from './display.js';
import { clamp } from './navigation.js';
import { type ResultRows, resultRowsOf } from './result-rows.js';
import { currentConflict, currentFile, type Size, type State } from './state.js';

export const MIN_SIZE: Size = { columns: 40, rows: 14 };
/** The header, the status line and two rows of keys. */
const FRAME_ROWS = 4;
const SIDE_BY_SIDE_COLUMNS = 120;
const FILE_LIST_COLUMNS = 36;
/** Side by side, the panes keep this height for small conflicts, so that the screen stays still from one to the next. */
const STEADY_SIDE_ROWS = 9;
const LEAST_RESULT_ROWS = 5;
const RESULT_CONTEXT_ROWS = 2;

export type Version = keyof Versions<unknown>;

export interface Layout {
  readonly isSideBySide: boolean;
  /** The panes of the current conflict, in order. */
  readonly versions: readonly Version[];
  /** The rows of each, not counting its title. */
  readonly sides: Versions<number>;
  /** What is said above the result, in the place of the sides. */
  readonly notice: readonly string[];
  /** Not counting its title; 0 if it is hidden. */
  readonly resultHeight: number;
  readonly result: ResultRows;
  /** The first row of the result before any scrolling. */
  readonly resultStart: number;
  /** 0 if it is hidden. */
  readonly fileListWidth: number;
}

export function bodyHeight({ rows }: Size): number {
  return rows - FRAME_ROWS;
}

/** Gives each what it needs, or else an even share of what the others leave. */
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

function sideHeights(
  state: State,
  conflict: TextConflict,
  versions: readonly Version[],
  isSideBySide: boolean,
): number[] {
  const needs = versions.map((version) => Math.max(1, conflict[version]?.lines.length ?? 0));
  const isAlone = state.view === 'sides';
  const titles = (isSideBySide ? 1 : versions.length) + (isAlone ? 0 : 1);
  const room = Math.max(versions.length, bodyHeight(state.size) - titles);
  if (isSideBySide) {
    const wanted = Math.max(STEADY_SIDE_ROWS, ...needs.map((need) => need + 2));
    return needs.map(() => (isAlone ? room : Math.min(wanted, Math.ceil(room * 0.55))));
  }
  if (isAlone) return share(needs, room);
  return share(needs, Math.max(versions.length, Math.min(room - LEAST_RESULT_ROWS, Math.ceil(room * 0.7))));
}

function noticeOf(state: State): string[] {
  const { draft } = currentFile(state);
  const text = state.cursor.conflict === QUESTION ? draft.question?.explanation : liveText(draft)?.document.damage;
  return text ? wrap(text, state.size.columns - 2).slice(0, 4) : [];
}

function rowsAboveResult(
  state: State,
  { isSideBySide, versions, sides, notice }: Omit<Layout, `${'result' | 'file'}${string}`>,
): number {
  if (notice.length > 0) {
    const answers = state.cursor.conflict === QUESTION ? (currentFile(state).draft.question?.answers.length ?? 0) : 0;
    // With a title, and a blank row after the words and after the answers.
    return notice.length + answers + 3;
  }
  const heights = versions.map((version) => 1 + sides[version]);
  return isSideBySide ? Math.max(0, ...heights) : heights.reduce((sum, height) => sum + height, 0);
}

export const layoutOf = memo((state: State): Layout => {
  const { size, view, files } = state;
  const conflict = view === 'result' ? undefined : currentConflict(state);
  const versions = (['ours', 'base', 'theirs'] as const).filter((version) => conflict?.[version]);
  const isSideBySide = size.columns >= SIDE_BY_SIDE_COLUMNS;
  const heights = conflict ? sideHeights(state, conflict, versions, isSideBySide) : [];
  const sides = mapVersions((version) => heights[versions.indexOf(version)] ?? 0);
  const top = { isSideBySide, versions, sides, notice: noticeOf(state) };

  const resultHeight =
    conflict && view === 'sides' ? 0 : Math.max(0, bodyHeight(size) - rowsAboveResult(state, top) - 1);
  const result = resultRowsOf(state);
  const lead = Math.max(Math.min(RESULT_CONTEXT_ROWS, resultHeight >> 2), (resultHeight - result.focus.count) >> 1);
  const resultStart = clamp(result.focus.start - lead, 0, result.count - resultHeight);
  return {
    ...top,
    resultHeight,
    result,
    resultStart,
    fileListWidth: isSideBySide && files.length > 1 ? FILE_LIST_COLUMNS : 0,
  };
});

/** The first row of the result that is in view. While lines are picked, it follows the last of them. */
export function resultTop(state: State): number {
  const { result, resultStart, resultHeight } = layoutOf(state);
  const following = Math.max(resultStart, result.focus.start + result.focus.count - resultHeight);
  return clamp(state.mode.kind === 'pick' ? following : resultStart + state.scroll, 0, result.count - resultHeight);
}

/** How many lines of a side do not fit its pane. */
export function overflowOf(state: State, version: Version): number {
  const height = layoutOf(state).sides[version];
  return height === 0 ? 0 : Math.max(0, (currentConflict(state)?.[version]?.lines.length ?? 0) - height);
}
