// What goes to the user's editor, and what becomes of the text that comes back.
import { PlaitError } from 'plait-merge';
import { endingOf, findMarkers, withoutEnding } from '#internal';
import { type Lines, sameBytes, toBytes, toLines, withoutFinalEnding } from '../file/byte-lines.js';
import { withChoice } from '../file/change-draft.js';
import { countOpen, findingsOf, liveText, readText } from '../file/open-file.js';
import {
  draftBytes,
  firstLines,
  markersFor,
  type TextConflict,
  type TextDraft,
  withMarkers,
} from '../file/text-draft.js';
import type { Action } from '../state/reducer.js';
import { currentChoice, currentConflict, currentFile, type State } from '../state/state.js';
import type { EditorJob } from './editor.js';

export type RunEditor = (job: EditorJob) => Uint8Array;

const UNCHANGED: Action = { type: 'tell', message: 'Nothing was changed in the editor.' };

function textOf(state: State, content: Uint8Array): TextDraft {
  const text = readText(currentFile(state).source, content);
  if (!text) throw new PlaitError('unsupported', 'What the editor saved is not text, so the file was left as it was.');
  return text;
}

export function editFile(state: State, edit: RunEditor): Action {
  const { source, draft } = currentFile(state);
  const text = draft.answer ? liveText(draft) : draft.text;
  if (!text) return { type: 'tell', message: 'There is no text to edit here.' };
  const content = draftBytes(text);
  const finding = findingsOf(currentFile(state)).at(state.mode.kind === 'findings' ? state.mode.at : 0);
  const line = finding?.line ?? firstLines(text)[state.cursor.conflict] ?? 1;
  const edited = edit({ path: source.path, content, line });
  return sameBytes(edited, content) ? UNCHANGED : { type: 'edited-file', text: textOf(state, edited) };
}

/** Editors add a final line ending, and some change all the others. */
function withEndingsOf({ ours, theirs }: TextConflict, ending: string, lines: Lines): Lines {
  const endings = new Set(ours.lines.concat(theirs.lines).map(endingOf));
  const isUniform = [...endings].every((found) => found === ending || found === '');
  const converted = isUniform ? lines.map((line) => withoutEnding(line) + ending) : lines;
  const lackEnding = [ours, theirs].every(({ lines }) => !endingOf(lines.at(-1) ?? ''));
  return endings.has('') && lackEnding ? withoutFinalEnding(converted) : converted;
}

export function editConflict(state: State, edit: RunEditor): Action {
  const { source, draft } = currentFile(state);
  const conflict = currentConflict(state);
  if (!conflict || !draft.text) return editFile(state, edit);
  const { ending } = draft.text.document;
  const [{ size: markerSize }] = findMarkers(toBytes(conflict.marked), 1);
  const content = toBytes(
    currentChoice(state)?.lines ?? withMarkers(conflict, markersFor(source.names, markerSize, ending), ending),
  );
  const edited = edit({ path: source.path, content, line: 1 });
  if (sameBytes(edited, content)) return UNCHANGED;

  const choice = { how: 'edited', lines: withEndingsOf(conflict, ending, toLines(edited)) } as const;
  const chosen = withChoice(draft, state.cursor.conflict, choice);
  const reread = textOf(state, draftBytes(chosen.text ?? draft.text));
  // Markers that are left make a conflict again, with the edit in it.
  const hasMarkers = reread.document.damage || countOpen({ ...chosen, text: reread }) > countOpen(chosen);
  return hasMarkers ? { type: 'edited-file', text: reread } : { type: 'edited-conflict', choice };
}
