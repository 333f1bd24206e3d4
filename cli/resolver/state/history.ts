import type { FileDraft } from '../file/open-file.js';
import { moveTo } from './navigation.js';
import { type Cursor, type Snapshot, type State, withMessage } from './state.js';

function snapshotOf({ files }: State, cursor: Cursor): Snapshot {
  return { drafts: files.map(({ draft }) => draft), cursor };
}

function restore(state: State, { drafts, cursor }: Snapshot): State {
  return moveTo({ ...state, files: state.files.map((file, index) => ({ ...file, draft: drafts[index] })) }, cursor);
}

/** Gives every file a draft, as one step to undo. */
export function withDrafts(state: State, drafts: readonly FileDraft[]): State {
  const { cursor, past, files } = state;
  if (drafts.every((draft, index) => draft === files[index].draft)) return moveTo(state, cursor);
  return restore({ ...state, past: [...past, snapshotOf(state, cursor)], future: [] }, { drafts, cursor });
}

/** Gives the current file a draft, as one step to undo. */
export function withDraft(state: State, draft: FileDraft): State {
  return withDrafts(state, snapshotOf(state, state.cursor).drafts.with(state.cursor.file, draft));
}

export function undo(state: State): State {
  const snapshot = state.past.at(-1);
  if (!snapshot) return withMessage(state, 'Nothing to undo.');
  const future = [...state.future, snapshotOf(state, snapshot.cursor)];
  return restore({ ...state, past: state.past.slice(0, -1), future, message: 'Undone. Ctrl-R redoes it.' }, snapshot);
}

export function redo(state: State): State {
  const snapshot = state.future.at(-1);
  if (!snapshot) return withMessage(state, 'Nothing to redo.');
  const past = [...state.past, snapshotOf(state, snapshot.cursor)];
  return restore({ ...state, past, future: state.future.slice(0, -1), message: 'Redone.' }, snapshot);
}
