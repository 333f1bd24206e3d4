import type { Side } from 'plait-merge';
import type { Operation } from 'plait-merge/git';
import type { Highlighting, Version } from '#internal';
import type { Lines } from '../file/byte-lines.js';
import { type FileDraft, liveText, type OpenFile, QUESTION } from '../file/open-file.js';
import { suggestionsFor } from '../file/suggestions.js';
import type { Choice, TextConflict } from '../file/text-draft.js';
import type { Question } from '../file/whole-file-question.js';
import type { FoundCommit } from './commits.js';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Cursor {
  readonly file: number;
  /** The number of a conflict, or `QUESTION`. In a file that has none, 0. */
  readonly conflict: number;
}

export interface PickedLine {
  readonly side: Side;
  readonly line: number;
}

export interface Picking {
  readonly kind: 'pick';
  readonly at: PickedLine;
  /** In the order of the result. */
  readonly picked: readonly PickedLine[];
}

/** The keys that write files, and so may be held up by a check. */
export type Writing = 'write' | 'write-all' | 'write-and-quit' | 'commit' | 'update-lock-file';

/** The last screen of a rebase, cherry-pick or revert. */
export interface Summary {
  readonly kind: 'summary';
  readonly headline: string;
  readonly lines: readonly string[];
  /** Set where it has stopped at a commit that would change nothing. */
  readonly offersSkip?: boolean;
}

/** What the keys act on. */
export type Mode =
  | { readonly kind: 'resolve' | 'help' }
  | Picking
  | { readonly kind: 'files'; readonly at: number }
  | { readonly kind: 'report'; readonly title: string; readonly lines: readonly string[] }
  | Summary
  | { readonly kind: 'search'; readonly typed: string }
  | { readonly kind: 'commit'; readonly side: Side }
  /** The file's check found something. `heldUp` goes on if the user overrules it. */
  | { readonly kind: 'findings'; readonly at: number; readonly heldUp: Writing }
  | { readonly kind: 'ask'; readonly about: 'findings'; readonly lines: readonly string[] }
  | { readonly kind: 'ask'; readonly about: 'quit' | 'whole-file' | 'changed-on-disk' | 'skip' | 'abort' | 'forget' };

/** Which panes have the screen. */
export type View = 'all' | 'sides' | Version | 'result';

export interface Snapshot {
  readonly drafts: readonly FileDraft[];
  /** Where the change was made. Undo and redo move the cursor there. */
  readonly cursor: Cursor;
}

export interface State {
  /** Undefined outside a repository. */
  readonly operation: Operation | undefined;
  /** Never empty. */
  readonly files: readonly OpenFile[];
  readonly cursor: Cursor;
  /** Which of the current conflict's suggestions is previewed. */
  readonly suggestion: number;
  /** How far the user has scrolled and panned from where the panes opened for this conflict. */
  readonly scroll: number;
  readonly pan: number;
  readonly view: View;
  readonly wraps: boolean;
  /** `at` counts the file's matches; it is absent until one has been shown from this conflict. */
  readonly search: { readonly text: string; readonly at?: number } | undefined;
  /** The conflict that the last change settled, until the user moves on. */
  readonly justSettled: Cursor | undefined;
  /** By conflict or question, as they are found. Undefined where there is no history to look in. */
  readonly commits: ReadonlyMap<object, Partial<Record<Side, FoundCommit>>> | undefined;
  readonly highlighting: ReadonlyMap<Lines, Highlighting>;
  /** Those made with a parser, which replace the line rules' own once they are there. */
  readonly suggestions: ReadonlyMap<TextConflict, readonly Choice[]>;
  readonly mode: Mode;
  /** The oldest first. */
  readonly past: readonly Snapshot[];
  /** The next to redo last. */
  readonly future: readonly Snapshot[];
  /** What the last key did. */
  readonly message: string | undefined;
  readonly size: Size;
}

export const RESOLVING: Mode = { kind: 'resolve' };

export function currentFile({ files, cursor }: State): OpenFile {
  return files[cursor.file];
}

export function currentConflict(state: State): TextConflict | undefined {
  return liveText(currentFile(state).draft)?.document.conflicts[state.cursor.conflict];
}

export function currentQuestion(state: State): Question | undefined {
  return state.cursor.conflict === QUESTION ? currentFile(state).draft.question : undefined;
}

export function currentChoice(state: State): Choice | undefined {
  return liveText(currentFile(state).draft)?.choices[state.cursor.conflict];
}

export function currentSuggestions(state: State): readonly Choice[] {
  const conflict = currentConflict(state);
  return conflict && !currentChoice(state) ? (state.suggestions.get(conflict) ?? suggestionsFor(conflict)) : [];
}

/** What Enter would take. */
export function currentPreview(state: State): Choice | undefined {
  const { mode, suggestion } = state;
  const conflict = currentConflict(state);
  if (mode.kind !== 'pick' || !conflict) return currentSuggestions(state)[suggestion];
  return { how: 'lines', lines: mode.picked.map(({ side, line }) => conflict[side].lines[line]) };
}

export function withMessage(state: State, message: string): State {
  return { ...state, message };
}
