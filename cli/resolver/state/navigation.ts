import { conflictsOf, countOpen, type FileDraft, isFinished, isOpen, type OpenFile } from '../file/open-file.js';
import { unsettledManifest } from './lock-files.js';
import { type Cursor, currentFile, RESOLVING, type State } from './state.js';

export type Direction = 1 | -1;

export function wrapped(index: number, count: number): number {
  return (index + count) % count;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** The cursor stops at each conflict. A file with none has one stop, so that it can be viewed and staged. */
function stopsOf(draft: FileDraft): number[] {
  const conflicts = conflictsOf(draft);
  return conflicts.length > 0 ? conflicts : [0];
}

/** Goes to the stop nearest to `cursor`, and shows it from its start. */
export function moveTo(state: State, { file, conflict }: Cursor): State {
  const stops = stopsOf(state.files[file].draft);
  const cursor = { file, conflict: clamp(conflict, stops[0], stops[stops.length - 1]) };
  const search = state.search && { text: state.search.text };
  return {
    ...state,
    cursor,
    search,
    justSettled: undefined,
    suggestion: 0,
    scroll: 0,
    pan: 0,
    view: 'all',
    mode: RESOLVING,
  };
}

export function enterFile(state: State, file: number): State {
  const { draft } = state.files[file];
  const stops = stopsOf(draft);
  return moveTo(state, { file, conflict: stops.find((stop) => isOpen(draft, stop)) ?? stops[0] });
}

/** To the neighbouring conflict, open or not, across files and round the ends. */
export function step(state: State, direction: Direction): State {
  const { cursor, files } = state;
  const conflict = cursor.conflict + direction;
  if (stopsOf(currentFile(state).draft).includes(conflict)) return moveTo(state, { ...cursor, conflict });
  return moveTo(state, { file: wrapped(cursor.file + direction, files.length), conflict: -direction * Infinity });
}

/** To the file's next open conflict. With none, the cursor stays, so that the result is seen before it is written. */
export function advance(state: State): State {
  const { cursor } = state;
  const { draft } = currentFile(state);
  const open = conflictsOf(draft).filter((conflict) => isOpen(draft, conflict));
  return moveTo(state, { ...cursor, conflict: open.find((at) => at > cursor.conflict) ?? open[0] ?? cursor.conflict });
}

function findFile({ files, cursor }: State, isWanted: (file: State['files'][number]) => boolean): number | undefined {
  return files.map((_, index) => wrapped(cursor.file + index, files.length)).find((at) => isWanted(files[at]));
}

/** To the first file from here on that has an open conflict, or else is yet to be written. A lock file waits for its manifest. */
export function toWorkLeft(state: State): State {
  const isDue = (file: OpenFile): boolean => countOpen(file.draft) > 0 && !unsettledManifest(state, file);
  const file = findFile(state, isDue) ?? findFile(state, (file) => !isFinished(file));
  return file === undefined ? state : enterFile(state, file);
}
