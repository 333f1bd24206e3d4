// How the screen is shared out. Scrolling needs it as much as drawing does.
import type { Versions } from 'plait-merge';
import { SIDES, type Version } from '#internal';
import type { TextConflict } from '../file/text-draft.js';
import { mapVersions } from '../file/versions.js';
import { memo } from '../memo.js';
import { firstChangeOf } from './first-change.js';
import { clamp } from './navigation.js';
import { type Notice, noticeOf } from './notice.js';
import { type ResultRows, resultRowsOf } from './result-rows.js';
import { sideBySideHeights, stackedHeights } from './share-height.js';
import { lineCountOf, sideRowsOf } from './side-rows.js';
import { currentConflict, type Size, type State, type View } from './state.js';
import { digitsOf, type RowIndex, roomForCode } from './wrapping.js';

export const MIN_SIZE: Size = { columns: 40, rows: 14 };
/** The header, the status line and the row of keys. */
const FRAME_ROWS = 3;
const SIDE_BY_SIDE_COLUMNS = 120;
const LEAST_FILE_LIST_COLUMNS = 36;
const RESULT_CONTEXT_ROWS = 2;
const PICK_MARK_COLUMNS = 5;
/** On a shorter screen, a stacked side has its commit in its title. */
const LEAST_ROWS_FOR_COMMIT_ROW = 30;

/** The rows of a pane that are in view. */
export interface Window {
  /** Not counting the title and the commit; 0 if the pane is hidden. */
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
  readonly notice: Notice | undefined;
  readonly result: ResultRows;
  readonly sides: Versions<RowIndex>;
  /** The columns of the sides' line numbers, and the width that their lines are wrapped to, if they are. */
  readonly sideGutter: { readonly digits: number; readonly wrapAt: number | undefined };
  /** Whether each side's commit has a row below the title. */
  readonly hasCommitRow: boolean;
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

function sideGutterOf(state: State, versions: readonly Version[]): Layout['sideGutter'] {
  const { size, mode, wraps } = state;
  const sections = versions.flatMap((version) => currentConflict(state)?.[version] ?? []);
  const lastNumber = Math.max(0, ...sections.map(({ start, lines }) => start + lines.length + size.rows));
  const digits = Math.max(digitsOf(lastNumber), mode.kind === 'pick' ? PICK_MARK_COLUMNS : 0);
  const width = isWide(size) ? Math.floor(size.columns / versions.length) - 1 : size.columns;
  return { digits, wrapAt: wraps ? roomForCode(width, digits) : undefined };
}

/** The rows that the sides' titles and commits take. */
function headingRows(size: Size, versions: readonly Version[], hasCommitRow: boolean): number {
  if (isWide(size)) return versions.length === 0 ? 0 : 1 + Number(hasCommitRow);
  return versions.length + (hasCommitRow ? SIDES.filter((side) => versions.includes(side)).length : 0);
}

function sideHeights({ size, view, mode }: State, sides: number[], result: ResultRows, headings: number): number[] {
  const room = bodyHeight(size) - headings;
  if (view !== 'all') return sides.map(() => room);
  // The panes stay still while lines are picked.
  const needs = { sides, result: mode.kind === 'pick' ? Math.max(...sides) : result.focus.count, room: room - 1 };
  return isWide(size) ? sideBySideHeights(needs) : stackedHeights(needs);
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
  const [isSideBySide, notice] = [isWide(size), noticeOf(state)];
  const conflict = notice ? undefined : currentConflict(state);
  const versions = versionsOf(conflict).filter((version) => ['all', 'sides', version].includes(view));
  const fileListWidth = isSideBySide && files.length > 1 ? Math.max(LEAST_FILE_LIST_COLUMNS, size.columns >> 2) : 0;
  const result = resultRowsOf(state, size.columns - fileListWidth);
  const sideGutter = sideGutterOf(state, versions);
  const sides = sideRowsOf(versions.length > 0 ? conflict : undefined, sideGutter.wrapAt, isSideBySide);
  const counts = mapVersions((version) => (conflict ? sides[version].rowOf(lineCountOf(conflict, version)) : 0));
  const hasCommitRow = state.commits !== undefined && (isSideBySide || size.rows >= LEAST_ROWS_FOR_COMMIT_ROW);
  const headings = headingRows(size, versions, hasCommitRow);
  const needs = versions.map((version) => counts[version]);
  const heights = sideHeights(state, needs, result, headings);
  const sideWindows = mapVersions((version) => {
    const firstChange = conflict && mode.kind !== 'pick' ? firstChangeOf(conflict).line[version] : 0;
    const height = heights[versions.indexOf(version)] ?? 0;
    const line = Math.min(firstChange, conflict ? lineCountOf(conflict, version) : 0);
    return windowOn(counts[version], height, sides[version].rowOf(line) - (height > 1 ? 1 : 0));
  });
  const above = notice?.height ?? (isSideBySide ? heights.slice(0, 1) : heights).reduce((a, b) => a + b, headings);
  const windows = { ...sideWindows, result: resultWindow(result, Math.max(0, bodyHeight(size) - above - 1)) };
  return { isSideBySide, versions, windows, notice, result, sides, sideGutter, hasCommitRow, fileListWidth };
});

/** The first row of a pane that is in view. While lines are picked, the result follows the last of them. */
export function topOf(state: State, pane: keyof Layout['windows']): number {
  const { windows, result } = layoutOf(state);
  const { start, height, overflow } = windows[pane];
  const isFollowing = pane === 'result' && state.mode.kind === 'pick';
  const top = isFollowing ? Math.max(start, result.focus.start + result.focus.count - height) : start + state.scroll;
  return clamp(top, 0, overflow);
}
