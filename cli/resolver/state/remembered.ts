// A resolution that rerere recorded in an earlier merge.
import { withText } from '../file/change-draft.js';
import { type OpenFile, readText, rememberedText } from '../file/open-file.js';
import { withDraft } from './history.js';
import { enterFile } from './navigation.js';
import { currentFile, type State, withMessage } from './state.js';

export function isAsRemembered({ source, draft }: OpenFile): boolean {
  return draft.text !== undefined && draft.text === rememberedText(source);
}

/** Opens the conflicts that the remembered resolution settled, or else settles the file with it. */
export function toggleRemembered(state: State): State {
  const file = currentFile(state);
  const { source, draft } = file;
  const text = isAsRemembered(file) ? readText(source, source.remembered?.conflicted) : rememberedText(source);
  if (!text) return withMessage(state, 'No resolution of this file is remembered.');
  const message = isAsRemembered(file) ? 'The conflicts are open again.' : 'Replaced the file. u undoes it.';
  return withMessage(enterFile(withDraft(state, withText(draft, text)), state.cursor.file), message);
}

export function withoutRemembered(state: State): State {
  const opened = isAsRemembered(currentFile(state)) ? toggleRemembered(state) : enterFile(state, state.cursor.file);
  const file = currentFile(opened);
  const files = opened.files.with(state.cursor.file, { ...file, source: { ...file.source, remembered: undefined } });
  return withMessage({ ...opened, files }, 'Forgotten. What you choose now is remembered in its place.');
}
