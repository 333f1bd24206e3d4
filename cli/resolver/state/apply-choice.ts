import type { Side } from 'plait-merge';
import type { Syntax } from 'plait-merge/syntax';
import { plural } from '../../output.js';
import {
  describeAuto,
  mergedAgain,
  withAuto,
  withChoice,
  withSideForOpen,
  withWholeSide,
} from '../file/change-draft.js';
import { countOpen, QUESTION } from '../file/open-file.js';
import { type Choice, type Take, take } from '../file/text-draft.js';
import { withDraft, withDrafts } from './history.js';
import { advance, enterFile, toWorkLeft } from './navigation.js';
import { openTwinsOf } from './same-conflicts.js';
import { currentChoice, currentConflict, currentFile, currentPreview, type State, withMessage } from './state.js';
import { describeChoice } from './status-messages.js';

export function choose(state: State, choice: Choice): State {
  const { draft, source } = currentFile(state);
  const { conflict } = state.cursor;
  const what = choice.how === 'suggested' ? 'Took the suggestion' : describeChoice(choice, source.names);
  const settled = advance(withDraft(state, withChoice(draft, conflict, choice)));
  const twins = openTwinsOf(state, state.cursor).length;
  const offer = twins > 0 ? ` A does the same in ${plural(twins, 'more place')}.` : '';
  return { ...settled, justSettled: state.cursor, message: `${what} for conflict ${conflict + 1}.${offer}` };
}

function answerQuestion(state: State, how: Take | 'disk'): State {
  const { draft } = currentFile(state);
  const answer = draft.question?.answers.find(({ side }) => side === how);
  if (!answer) return withMessage(state, 'This is about the whole file. Press o or t.');
  return advance(withDraft(state, { ...draft, answer }));
}

export function takeVersion(state: State, how: Take | 'disk'): State {
  if (state.cursor.conflict === QUESTION) return answerQuestion(state, how);
  const conflict = currentConflict(state);
  if (!conflict || how === 'disk') return state;
  const choice = take(conflict, how);
  return choice ? choose(state, choice) : withMessage(state, 'The base is not known: these markers leave it out.');
}

export function acceptPreview(state: State): State {
  if (state.mode.kind === 'pick' && state.mode.picked.length === 0) {
    return withMessage(state, 'Space picks a line. To drop both sides, press Esc, then d.');
  }
  const preview = currentPreview(state);
  if (preview) return choose(state, preview);
  if (currentChoice(state)) return advance(state);
  return countOpen(currentFile(state).draft) > 0 ? withMessage(state, 'Nothing is suggested here.') : state;
}

export function reopen(state: State): State {
  const { draft } = currentFile(state);
  const { conflict } = state.cursor;
  if (conflict === QUESTION && draft.answer) return withDraft(state, { ...draft, answer: undefined });
  return currentChoice(state) ? withDraft(state, withChoice(draft, conflict, undefined)) : state;
}

export function takeForAllOpen(state: State, side: Side): State {
  const { draft, source } = currentFile(state);
  const settled = withSideForOpen(draft, side);
  const count =
    countOpen(draft.question?.hidesText && !draft.answer ? { ...draft, question: undefined } : draft) -
    countOpen(settled);
  if (count === 0) return withMessage(state, 'There is nothing to choose in this file.');
  return withMessage(withDraft(state, settled), `Took ${source.names[side]} for ${plural(count, 'conflict')}.`);
}

export function takeWholeFile(state: State, side: Side): State {
  const file = currentFile(state);
  return withMessage(
    withDraft(state, withWholeSide(file, side)),
    `Took the whole file from ${file.source.names[side]}.`,
  );
}

export function mergeAgain(state: State): State {
  const draft = mergedAgain(currentFile(state));
  return draft ? withMessage(enterFile(withDraft(state, draft), state.cursor.file), 'Merged the file again.') : state;
}

export function applyAuto(state: State, syntax: Syntax | undefined): State {
  const drafts = state.files.map(({ draft }) => withAuto(draft, syntax));
  const lines = state.files.flatMap(({ source, draft }, index) => describeAuto(source.path, draft, drafts[index]));
  if (lines.length === 0) return withMessage(state, 'No rule is sure enough of any open conflict.');
  const title = `Auto settled ${plural(lines.length, 'conflict')}`;
  const settled = toWorkLeft(withDrafts(state, drafts));
  return { ...settled, mode: { kind: 'report', title, lines }, message: 'Nothing is written yet, and u undoes it.' };
}
