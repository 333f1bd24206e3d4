// The ways to change a draft, shared by the screen and by scripts.
import type { Side } from 'plait-merge';
import type { Syntax } from 'plait-merge/syntax';
import { type FileDraft, liveText, type OpenFile, readText } from './open-file.js';
import { mergeAfresh } from './source.js';
import { autoChooser } from './suggestions.js';
import { type Choice, firstLines, type TextConflict, type TextDraft, take } from './text-draft.js';

export function withChoice(draft: FileDraft, conflict: number, choice: Choice | undefined): FileDraft {
  const { text } = draft;
  return text ? { ...draft, text: { ...text, choices: text.choices.with(conflict, choice) } } : draft;
}

export function withText(draft: FileDraft, text: TextDraft): FileDraft {
  return draft.question?.endsWithText ? { text, question: undefined } : { ...draft, text };
}

/** Settles each open conflict for which `choose` has a choice. Returns `draft` itself if there is none. */
function withOpenSettled(
  draft: FileDraft,
  choose: (conflict: TextConflict, index: number) => Choice | undefined,
): FileDraft {
  const text = liveText(draft);
  if (!text) return draft;
  const choices = text.document.conflicts.map((conflict, index) => text.choices[index] ?? choose(conflict, index));
  return choices.every((choice, index) => choice === text.choices[index])
    ? draft
    : { ...draft, text: { ...text, choices } };
}

/** Takes `side` in every open conflict. Earlier choices, edits by hand and cleanly merged changes stay. */
export function withSideForOpen(draft: FileDraft, side: Side): FileDraft {
  if (draft.question?.hidesText && !draft.answer) return withSideForOpen({ ...draft, question: undefined }, side);
  const answer = draft.answer ?? draft.question?.answers.find((answer) => answer.side === side);
  return withOpenSettled(answer === draft.answer ? draft : { ...draft, answer }, (conflict) => take(conflict, side));
}

export function withAuto(draft: FileDraft, syntax?: Syntax): FileDraft {
  return draft.text ? withOpenSettled(draft, autoChooser(draft.text, syntax)) : draft;
}

/** The numbers of the conflicts, by what their sides hold. */
function bySides({ document }: TextDraft): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  document.conflicts.forEach(({ ours, theirs }, index) => {
    const key = JSON.stringify([ours.lines, theirs.lines]);
    groups.set(key, [...(groups.get(key) ?? []), index]);
  });
  return groups;
}

/** For a file that was read again: each open conflict that is still the same gets the choice made before. */
export function withChoicesOf(draft: FileDraft, { text: earlier }: FileDraft): FileDraft {
  if (!draft.text || !earlier) return draft;
  const [before, chosen] = [bySides(earlier), new Map<number, Choice | undefined>()];
  for (const [key, numbers] of bySides(draft.text)) {
    const twins = before.get(key);
    // If one of several equal conflicts is gone, there is no telling which.
    if (twins?.length !== numbers.length) continue;
    for (const [rank, index] of numbers.entries()) chosen.set(index, earlier.choices[twins[rank]]);
  }
  return withOpenSettled(draft, (_, index) => chosen.get(index));
}

/** Replaces the whole file with that side's version. */
export function withWholeSide({ source, draft }: OpenFile, side: Side): FileDraft {
  const text = draft.text && readText(source, source.contents[side]);
  const answer = draft.question?.answers.find((answer) => answer.side === side);
  if (text) return withText({ ...draft, answer }, text);
  if (answer || !draft.text) return { ...draft, answer };
  // A lone file's versions are known only through its markers.
  const choices = draft.text.document.conflicts.map((conflict) => take(conflict, side));
  return { ...draft, text: { ...draft.text, choices } };
}

/** Replaces the whole file with a new merge. Undefined unless it has three versions of text. */
export function mergedAgain({ source, draft }: OpenFile): FileDraft | undefined {
  const text = readText(source, mergeAfresh(source)?.content);
  return text && withText(draft, text);
}

/** One line for each rule that was applied between two drafts of a file. */
export function describeAuto(path: string, before: FileDraft, { text }: FileDraft): string[] {
  if (!text) return [];
  const lines = firstLines(text);
  return text.choices.flatMap((choice, index) =>
    choice && choice !== before.text?.choices[index]
      ? `${path}:${lines[index]}: ${choice.reason} (${choice.rule})`
      : [],
  );
}
