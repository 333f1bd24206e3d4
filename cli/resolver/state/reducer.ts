import type { Side } from 'plait-merge';
import type { Operation } from 'plait-merge/git';
import { withChoicesOf, withText } from '../file/change-draft.js';
import { countOpen, type OpenFile } from '../file/open-file.js';
import type { Choice, Take, TextDraft } from '../file/text-draft.js';
import {
  acceptPreview,
  applyAuto,
  choose,
  mergeAgain,
  reopen,
  takeForAllOpen,
  takeVersion,
  takeWholeFile,
} from './apply-choice.js';
import { redo, undo, withDraft } from './history.js';
import { viewsOf } from './layout.js';
import { clamp, type Direction, enterFile, step, toWorkLeft, wrapped } from './navigation.js';
import { movePick, startPicking, switchPickSide, togglePick } from './pick-lines.js';
import { type Distance, pageHeight, panBy, scrollBy } from './scrolling.js';
import { currentFile, currentSuggestions, type Mode, RESOLVING, type Size, type State, withMessage } from './state.js';

export type Action =
  | { readonly type: 'take'; readonly how: Take | 'disk' }
  | { readonly type: 'take-for-all' | 'take-whole'; readonly side: Side }
  | { readonly type: 'accept' | 'reopen' | 'auto' | 'merge-again' | 'undo' | 'redo' }
  | { readonly type: 'pick' | 'toggle-line' | 'switch-side' | 'next-view' | 'warnings' | 'to-work-left' }
  | { readonly type: 'step' | 'step-file' | 'step-suggestion' | 'pan'; readonly direction: Direction }
  | ({ readonly type: 'scroll' } & Distance)
  | { readonly type: 'enter-file' | 'saved'; readonly file: number }
  | { readonly type: 'mode'; readonly mode: Mode }
  | { readonly type: 'resize'; readonly size: Size }
  | { readonly type: 'tell'; readonly message: string }
  | { readonly type: 'edited-conflict'; readonly choice: Choice }
  | { readonly type: 'edited-file'; readonly text: TextDraft }
  | { readonly type: 'reloaded'; readonly file: OpenFile };

export function initialState(files: readonly OpenFile[], operation: Operation | undefined, size: Size): State {
  const position = { cursor: { file: 0, conflict: 0 }, suggestion: 0, scroll: 0, pan: 0, view: 'all' } as const;
  const state = { ...position, operation, files, size, mode: RESOLVING, past: [], future: [], message: undefined };
  return toWorkLeft(enterFile(state, 0));
}

function scroll(state: State, { by, unit }: Distance): State {
  const { mode, files } = state;
  const rows = unit === 'page' ? by * pageHeight(state, by) : by;
  if (mode.kind === 'pick') return movePick(state, mode, rows);
  if (mode.kind === 'files') return { ...state, mode: { ...mode, at: clamp(mode.at + rows, 0, files.length - 1) } };
  return scrollBy(state, rows);
}

function stepSuggestion(state: State, direction: Direction): State {
  const count = currentSuggestions(state).length;
  if (count < 2)
    return withMessage(state, count === 0 ? 'Nothing is suggested here.' : 'There is no other suggestion.');
  return { ...state, suggestion: wrapped(state.suggestion + direction, count), scroll: 0 };
}

function nextView(state: State): State {
  const views = viewsOf(state);
  return { ...state, view: views[wrapped(views.indexOf(state.view) + 1, views.length)], scroll: 0 };
}

function resize(state: State, size: Size): State {
  const view = viewsOf({ ...state, size }).includes(state.view) ? state.view : 'all';
  return scroll({ ...state, size, view }, { by: 0, unit: 'row' });
}

function showWarnings(state: State): State {
  const lines = state.files.flatMap(({ source, warnings }) =>
    warnings.map(({ message }) => `${source.path}: ${message}`),
  );
  if (lines.length === 0) return withMessage(state, 'There are no warnings.');
  return { ...state, scroll: 0, mode: { kind: 'report', title: 'Warnings', lines } };
}

function markSaved(state: State, index: number): State {
  const file = state.files[index];
  const saved = { ...file, saved: file.draft, isSavedSettled: countOpen(file.draft) === 0 };
  return { ...state, files: state.files.with(index, saved) };
}

function markReloaded(state: State, file: OpenFile): State {
  const draft = withChoicesOf(file.draft, currentFile(state).draft);
  const changed = withDraft(state, draft);
  const files = changed.files.with(state.cursor.file, { ...file, draft });
  return withMessage(enterFile({ ...changed, files }, state.cursor.file), 'Read it again. Nothing is written yet.');
}

/** The only way that the state changes. Pure: files are read and written around it. */
export function reduce(before: State, action: Action): State {
  const state = { ...before, message: undefined };
  const { mode, cursor, files } = state;
  switch (action.type) {
    case 'take':
      return takeVersion(state, action.how);
    case 'take-for-all':
      return takeForAllOpen(state, action.side);
    case 'take-whole':
      return takeWholeFile(state, action.side);
    case 'accept':
      return acceptPreview(state);
    case 'reopen':
      return reopen(state);
    case 'auto':
      return applyAuto(state);
    case 'merge-again':
      return mergeAgain(state);
    case 'undo':
      return undo(state);
    case 'redo':
      return redo(state);
    case 'pick':
      return startPicking(state);
    case 'toggle-line':
      return mode.kind === 'pick' ? togglePick(state, mode) : state;
    case 'switch-side':
      return mode.kind === 'pick' ? switchPickSide(state, mode) : state;
    case 'next-view':
      return nextView(state);
    case 'warnings':
      return showWarnings(state);
    case 'to-work-left':
      return toWorkLeft(state);
    case 'step':
      return step(state, action.direction);
    case 'step-file':
      return enterFile(state, wrapped(cursor.file + action.direction, files.length));
    case 'step-suggestion':
      return stepSuggestion(state, action.direction);
    case 'pan':
      return panBy(state, action.direction);
    case 'scroll':
      return scroll(state, action);
    case 'enter-file':
      return enterFile(state, action.file);
    case 'saved':
      return markSaved(state, action.file);
    case 'mode':
      return { ...state, mode: action.mode, scroll: 0 };
    case 'resize':
      return resize(before, action.size);
    case 'tell':
      return withMessage(state, action.message);
    case 'edited-conflict':
      return choose(state, action.choice);
    case 'edited-file':
      return withDraft(state, withText(currentFile(state).draft, action.text));
    case 'reloaded':
      return markReloaded(state, action.file);
  }
}
