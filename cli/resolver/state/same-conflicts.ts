// The same conflict in several places, such as a version number or a licence header, is settled once.
import { plural } from '../../output.js';
import { withChoice } from '../file/change-draft.js';
import { liveText } from '../file/open-file.js';
import type { SplitText, TextConflict } from '../file/text-draft.js';
import { memo } from '../memo.js';
import { withDrafts } from './history.js';
import { advance } from './navigation.js';
import { type Cursor, currentChoice, type State, withMessage } from './state.js';

/** Conflicts are the same if all three versions have the same bytes. */
const keyOf = memo(({ base, ours, theirs }: TextConflict) => JSON.stringify([base?.lines, ours.lines, theirs.lines]));

const numbersByKey = memo(({ conflicts }: SplitText) => {
  const numbers = new Map<string, number[]>();
  conflicts.forEach((conflict, index) => {
    const known = numbers.get(keyOf(conflict));
    if (known) known.push(index);
    else numbers.set(keyOf(conflict), [index]);
  });
  return numbers;
});

/** The other open conflicts, in every file, that are the same as the one at `at`. */
export function openTwinsOf({ files }: State, at: Cursor): Cursor[] {
  const original = liveText(files[at.file].draft)?.document.conflicts[at.conflict];
  if (!original) return [];
  return files.flatMap(({ draft }, file) => {
    const text = liveText(draft);
    return ((text && numbersByKey(text.document).get(keyOf(original))) ?? [])
      .filter((conflict) => !text?.choices[conflict] && (file !== at.file || conflict !== at.conflict))
      .map((conflict) => ({ file, conflict }));
  });
}

/** The conflict whose choice `A` repeats: the one just settled, or else the one in view if that is settled. */
export function choiceToRepeat(state: State): Cursor | undefined {
  return state.justSettled ?? (currentChoice(state) && state.cursor);
}

export function settleTwins(state: State): State {
  const at = choiceToRepeat(state);
  const twins = openTwinsOf(state, at ?? state.cursor);
  if (twins.length === 0) return withMessage(state, 'No other open conflict is the same.');
  if (!at) return withMessage(state, 'Settle this one first. A then does the same in the other places.');
  const drafts = state.files.map(({ draft }) => draft);
  const choice = drafts[at.file].text?.choices[at.conflict];
  for (const { file, conflict } of twins) drafts[file] = withChoice(drafts[file], conflict, choice);
  const settled = advance(withDrafts(state, drafts));
  const fileCount = new Set([at, ...twins].map(({ file }) => file)).size;
  const message = `Settled ${twins.length + 1} places in ${plural(fileCount, 'file')} alike. u undoes it.`;
  // Straight after the choice, the two are one step to undo.
  return { ...settled, past: state.justSettled ? state.past : settled.past, message };
}
