import type { Side } from 'plait-merge';
import type { Operation } from 'plait-merge/git';
import type { Syntax } from 'plait-merge/syntax';
import { withText } from '../file/change-draft.js';
import type { LineFinding, OpenFile } from '../file/open-file.js';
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
import { type Found, withFound } from './background.js';
import { showCommit } from './commits.js';
import { markChecked, markReloaded, markRewritten, markSaved } from './file-events.js';
import { redo, undo, withDraft } from './history.js';
import { viewsOf } from './layout.js';
import { withLockFileQuestion } from './lock-files.js';
import { clamp, type Direction, enterFile, step, toWorkLeft, wrapped } from './navigation.js';
import { movePick, startPicking, switchPickSide, togglePick } from './pick-lines.js';
import { toggleRemembered, withoutRemembered } from './remembered.js';
import { settleTwins } from './same-conflicts.js';
import { type Distance, pageHeight, panBy, scrollBy } from './scrolling.js';
import { findMatch, startSearch } from './search.js';
import { currentFile, currentSuggestions, type Mode, RESOLVING, type Size, type State, withMessage } from './state.js';
import { isReplay } from './status-messages.js';

export type Action =
  | { readonly type: 'take'; readonly how: Take | 'disk' }
  | { readonly type: 'take-for-all' | 'take-whole'; readonly side: Side }
  | { readonly type: 'accept' | 'reopen' | 'merge-again' | 'undo' | 'redo' }
  | { readonly type: 'pick' | 'toggle-line' | 'switch-side' | 'next-view' | 'warnings' | 'to-work-left' }
  | { readonly type: 'step' | 'step-file' | 'step-suggestion' | 'pan' | 'find'; readonly direction: Direction }
  | ({ readonly type: 'scroll' } & Distance)
  | { readonly type: 'enter-file' | 'saved'; readonly file: number }
  | { readonly type: 'mode'; readonly mode: Mode }
  | { readonly type: 'resize'; readonly size: Size }
  | { readonly type: 'tell'; readonly message: string }
  | { readonly type: 'edited-conflict'; readonly choice: Choice }
  | { readonly type: 'edited-file'; readonly text: TextDraft }
  | { readonly type: 'reloaded'; readonly file: OpenFile }
  | { readonly type: 'auto'; readonly syntax?: Syntax }
  | { readonly type: 'settle-twins' | 'show-commit' | 'toggle-wrap' | 'end-search' | 'toggle-remembered' | 'forgotten' }
  | { readonly type: 'search'; readonly typed: string }
  | { readonly type: 'ask'; readonly about: 'skip' | 'abort' | 'forget' }
  | { readonly type: 'checked'; readonly file: number; readonly findings: readonly LineFinding[] }
  | { readonly type: 'rewritten'; readonly index: number; readonly file: OpenFile }
  | { readonly type: 'found'; readonly found: Found };

export function initialState(files: readonly OpenFile[], operation: Operation | undefined, size: Size): State {
  const position = { cursor: { file: 0, conflict: 0 }, suggestion: 0, scroll: 0, pan: 0, view: 'all' } as const;
  const hasHistory = operation !== undefined && operation.kind !== 'none' && operation.kind !== 'am';
  const found = { commits: hasHistory ? new Map() : undefined, highlighting: new Map(), suggestions: new Map() };
  const reading = { wraps: false, search: undefined, justSettled: undefined };
  const state = {
    ...position,
    ...found,
    ...reading,
    operation,
    files: files.map(withLockFileQuestion),
    size,
    mode: RESOLVING,
    past: [],
    future: [],
    message: undefined,
  };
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

const isSearch = ({ kind }: Mode): boolean => kind === 'search';

function ask(state: State, about: 'skip' | 'abort' | 'forget'): State {
  const { operation } = state;
  const [isPossible, otherwise] = {
    skip: [isReplay(operation), 'There is no commit that Plait can skip here.'] as const,
    abort: [isReplay(operation) || operation?.kind === 'merge', 'There is nothing that Plait can abort here.'] as const,
    forget: [currentFile(state).source.remembered, 'No resolution of this file is remembered.'] as const,
  }[about];
  return isPossible ? { ...state, mode: { kind: 'ask', about }, scroll: 0 } : withMessage(state, otherwise);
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
      return applyAuto(state, action.syntax);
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
      return { ...state, mode: action.mode, scroll: [mode, action.mode].some(isSearch) ? state.scroll : 0 };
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
    case 'rewritten':
      return markRewritten(state, action.index, action.file);
    case 'checked':
      return markChecked(state, action.file, action.findings);
    case 'settle-twins':
      return settleTwins(state);
    case 'show-commit':
      return showCommit(state);
    case 'toggle-wrap':
      return { ...state, wraps: !state.wraps, scroll: 0, pan: 0 };
    case 'search':
      return startSearch(state, action.typed);
    case 'find':
      return findMatch(state, action.direction);
    case 'end-search':
      return { ...state, search: undefined, scroll: 0, pan: state.search ? 0 : state.pan };
    case 'toggle-remembered':
      return toggleRemembered(state);
    case 'forgotten':
      return withoutRemembered(state);
    case 'ask':
      return ask(state, action.about);
    case 'found':
      return withFound(before, action.found);
  }
}
