import type { Warning } from 'plait-merge';
import type { ConflictChange, UnmergedPath } from 'plait-merge/git';
import { isUtf16, SIDES } from '#internal';
import { draftBytes, draftLines, type TextDraft, take } from './document.js';
import { type Answer, hasSpecialSide, leftUnmerged, type Question, questionAbout } from './question.js';
import { readDraft } from './read-draft.js';
import { isLone, mergeAfresh, type Source, stageLines } from './source.js';
import { decode, sameBytes, sameLines } from './text.js';

/** All that is undone and redone of one file. */
export interface Draft {
  /** Undefined for what has no lines. */
  readonly text: TextDraft | undefined;
  readonly question: Question | undefined;
  readonly answer?: Answer;
}

export interface OpenFile {
  readonly source: Source;
  readonly draft: Draft;
  /** The draft that was last read or written. */
  readonly saved: Draft;
  /** Whether that left nothing to do: in a repository, whether the path is staged. */
  readonly isSavedSettled: boolean;
  readonly warnings: readonly Warning[];
}

/** Stands for a file's question where conflicts are numbered. */
export const QUESTION = -1;

/** Undefined for what is not text. */
export function readText(source: Source, content: Uint8Array | undefined): TextDraft | undefined {
  const decoded = hasSpecialSide(source) ? undefined : decode(content);
  return decoded && readDraft(source, decoded);
}

/** Git cannot merge UTF-16, nor across a change of line endings. If its file holds nothing new, Plait's takes over. */
function isWorthMergingAgain(source: Source, text: TextDraft): boolean {
  if (isUtf16(text.document.encoding)) return sameBytes(source.current, source.contents.ours);
  if (!mergeAfresh(source)?.warnings.some(({ kind }) => kind === 'format-converted')) return false;
  return SIDES.every((side) => {
    const choices = text.document.conflicts.map((conflict) => take(conflict, side));
    return sameLines(draftLines({ ...text, choices }), stageLines(source)[side] ?? []);
  });
}

function firstDraft(source: Source, unmerged: readonly UnmergedPath[]): Draft {
  const { current, contents, entry } = source;
  const question = questionAbout(source, unmerged);
  const fresh = mergeAfresh(source);
  const hasLines = fresh !== undefined || !(contents.ours && contents.theirs);
  const text = hasLines ? readText(source, current) : undefined;
  if (fresh && (!current || (text && isWorthMergingAgain(source, text)))) {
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

/** The text, unless the answer to the file's question leaves it no part. */
export function liveText({ text, answer }: Draft): TextDraft | undefined {
  return answer?.change ? undefined : text;
}

/** The numbers of the file's conflicts. */
export function conflictsOf(draft: Draft): number[] {
  return (draft.question ? [QUESTION] : []).concat(liveText(draft)?.choices.map((_, index) => index) ?? []);
}

export function isOpen(draft: Draft, conflict: number): boolean {
  return !(conflict === QUESTION ? draft.answer : draft.text?.choices[conflict]);
}

/** Damaged markers count as one conflict. */
export function progressOf(draft: Draft): { readonly open: number; readonly total: number } {
  const conflicts = conflictsOf(draft);
  const damaged = liveText(draft)?.document.damage ? 1 : 0;
  return { open: conflicts.filter((at) => isOpen(draft, at)).length + damaged, total: conflicts.length + damaged };
}

export function countOpen(draft: Draft): number {
  return progressOf(draft).open;
}

export function isUnsaved({ draft, saved }: OpenFile): boolean {
  return draft !== saved;
}

export function isFinished(file: OpenFile): boolean {
  return file.isSavedSettled && !isUnsaved(file);
}

/** What writing the draft does. */
export function changeFor(draft: Draft): ConflictChange {
  const { text, answer } = draft;
  if (answer?.change) return answer.change;
  if (!text) return { action: 'reopen' };
  return { action: 'write', content: draftBytes(text), stage: countOpen(draft) === 0, mode: answer?.mode };
}

/** The file's text read again, if it seems settled but the lines chosen bring conflict markers with them. */
export function uncoverConflicts({ source, draft }: OpenFile): TextDraft | undefined {
  const chosen = countOpen(draft) === 0 ? liveText(draft) : undefined;
  const text = chosen && readText(source, draftBytes(chosen));
  return text && countOpen({ ...draft, text }) > 0 ? text : undefined;
}
