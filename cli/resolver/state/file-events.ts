// What reading, checking and writing a file do to the state.
import { withChoicesOf } from '../file/change-draft.js';
import { countOpen, type LineFinding, type OpenFile } from '../file/open-file.js';
import { withDraft, withDrafts } from './history.js';
import { withLockFileQuestion } from './lock-files.js';
import { enterFile } from './navigation.js';
import { currentFile, type State, withMessage } from './state.js';

export function markSaved(state: State, index: number): State {
  const file = state.files[index];
  const saved = { ...file, saved: file.draft, isSavedSettled: countOpen(file.draft) === 0 };
  return { ...state, files: state.files.with(index, saved) };
}

export function markReloaded(state: State, read: OpenFile): State {
  const file = currentFile(state).draft.question?.hidesText ? withLockFileQuestion(read) : read;
  const draft = withChoicesOf(file.draft, currentFile(state).draft);
  const changed = withDraft(state, draft);
  const files = changed.files.with(state.cursor.file, { ...file, draft });
  return withMessage(enterFile({ ...changed, files }, state.cursor.file), 'Read it again. Nothing is written yet.');
}

/** A program has written the file, so what it wrote replaces every choice. */
export function markRewritten(state: State, index: number, file: OpenFile): State {
  const changed = withDrafts(state, state.files.map(({ draft }) => draft).with(index, file.draft));
  return { ...changed, files: changed.files.with(index, file) };
}

export function markChecked(state: State, index: number, findings: readonly LineFinding[]): State {
  const file = state.files[index];
  return { ...state, files: state.files.with(index, { ...file, checked: { draft: file.draft, findings } }) };
}
