import type { Warning } from 'plait-merge';
import type { ConflictChange, UnmergedPath } from 'plait-merge/git';
import { isUtf16, SIDES } from '#internal';
import { memo } from '../memo.js';
import { decode, sameBytes, sameLines } from './byte-lines.js';
import { isLone, mergeAfresh, type Source, stageLines } from './source.js';
import { splitAtConflicts } from './split-at-conflicts.js';
import { draftBytes, draftLines, type TextDraft, take } from './text-draft.js';
import { type Answer, hasSpecialSide, leftUnmerged, type Question, questionAbout } from './whole-file-question.js';

/** The user's work on one file. Undo and redo swap whole drafts. */
export interface FileDraft {
  /** Undefined for a binary file, a link or a submodule. */
  readonly text: TextDraft | undefined;
  readonly question: Question | undefined;
  readonly answer?: Answer;
}

export interface OpenFile {
  readonly source: Source;
  readonly draft: FileDraft;
  /** The draft that was last read or written. */
  readonly saved: FileDraft;
  /** Whether `saved` left nothing to do. In a repository, that means that the path is staged. */
  readonly isSavedSettled: boolean;
  readonly warnings: readonly Warning[];
  /** The last draft that was checked before staging, with what was found. Overruling the findings clears them. */
  readonly checked?: { readonly draft: FileDraft; readonly findings: readonly LineFinding[] };
}

/** Something that is wrong with a settled file, and was wrong with neither side. */
export interface LineFinding {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** The conflict number of the question about the whole file. Conflicts of lines count from 0. */
export const QUESTION = -1;

/** Undefined for what is not text. */
export function readText(source: Source, content: Uint8Array | undefined): TextDraft | undefined {
  const decoded = hasSpecialSide(source) ? undefined : decode(content);
  return decoded && splitAtConflicts(source, decoded);
}

/** The file as rerere remembers that it was settled. */
export const rememberedText = memo((source: Source): TextDraft | undefined => {
  const text = readText(source, source.remembered?.resolved);
  return text && { ...text, choices: text.choices.map((choice) => choice && { ...choice, how: 'remembered' }) };
});

/** Git cannot merge UTF-16 or across a change of line endings. Plait can, if nobody has edited what git left. */
function shouldMergeAgain(source: Source, text: TextDraft): boolean {
  if (isUtf16(text.document.encoding)) return sameBytes(source.current, source.contents.ours);
  if (!mergeAfresh(source)?.warnings.some(({ kind }) => kind === 'format-converted')) return false;
  return SIDES.every((side) => {
    const choices = text.document.conflicts.map((conflict) => take(conflict, side));
    return sameLines(draftLines({ ...text, choices }), stageLines(source)[side] ?? []);
  });
}

function firstDraft(source: Source, unmerged: readonly UnmergedPath[]): FileDraft {
  const { current, contents, entry } = source;
  const question = questionAbout(source, unmerged);
  if (current && sameBytes(current, source.remembered?.resolved)) return { text: rememberedText(source), question };
  const fresh = mergeAfresh(source);
  const hasLines = fresh !== undefined || !(contents.ours && contents.theirs);
  const text = hasLines ? readText(source, current) : undefined;
  if (fresh && (!current || (text && shouldMergeAgain(source, text)))) {
    return { text: readText(source, fresh.content), question };
  }
  const isUnmerged = fresh && entry?.staged === false && sameBytes(current, contents.ours);
  return {
    text,
    question: question ?? (isUnmerged && !sameBytes(current, fresh.content) ? leftUnmerged(source) : undefined),
  };
}

export function openFile(source: Source, unmerged: readonly UnmergedPath[] = []): OpenFile {
  const draft = firstDraft(source, unmerged);
  // A mergetool's output that has no markers may hold anything, so it is not taken on trust.
  const isVouchedFor = isLone(source) || sameBytes(source.current, mergeAfresh(source)?.content);
  const isSavedSettled = source.entry?.staged ?? (isVouchedFor && countOpen(draft) === 0);
  const warnings = hasSpecialSide(source) ? [] : (mergeAfresh(source)?.warnings ?? []);
  return { source, draft, saved: draft, isSavedSettled, warnings };
}

/** The draft's text, unless an answer such as "delete it" means that no text will be written, or a question hides it. */
export function liveText({ text, question, answer }: FileDraft): TextDraft | undefined {
  return answer?.change || question?.hidesText ? undefined : text;
}

/** The numbers of the file's conflicts. */
export function conflictsOf(draft: FileDraft): number[] {
  return (draft.question ? [QUESTION] : []).concat(liveText(draft)?.choices.map((_, index) => index) ?? []);
}

export function isOpen(draft: FileDraft, conflict: number): boolean {
  return !(conflict === QUESTION ? draft.answer : draft.text?.choices[conflict]);
}

/** Damaged markers count as one conflict. */
export function progressOf(draft: FileDraft): { readonly open: number; readonly total: number } {
  const conflicts = conflictsOf(draft);
  const damaged = liveText(draft)?.document.damage ? 1 : 0;
  return { open: conflicts.filter((at) => isOpen(draft, at)).length + damaged, total: conflicts.length + damaged };
}

export function countOpen(draft: FileDraft): number {
  return progressOf(draft).open;
}

/** Those of the draft as it is now. */
export function findingsOf({ draft, checked }: OpenFile): readonly LineFinding[] {
  return checked?.draft === draft ? checked.findings : [];
}

export function isUnsaved({ draft, saved }: OpenFile): boolean {
  return draft !== saved;
}

export function isFinished(file: OpenFile): boolean {
  return file.isSavedSettled && !isUnsaved(file);
}

/** The change to the work tree and the index that saves the draft. */
export function changeFor(draft: FileDraft): ConflictChange {
  const { text, answer } = draft;
  if (answer?.change) return answer.change;
  if (!text) return { action: 'reopen' };
  return { action: 'write', content: draftBytes(text), stage: countOpen(draft) === 0, mode: answer?.mode };
}

/** Chosen lines may hold markers of their own. If a settled draft does, this is its text with those conflicts open. */
export function conflictsInChosenLines({ source, draft }: OpenFile): TextDraft | undefined {
  const chosen = countOpen(draft) === 0 ? liveText(draft) : undefined;
  const text = chosen && readText(source, draftBytes(chosen));
  return text && countOpen({ ...draft, text }) > 0 ? text : undefined;
}
