// The commit behind each side of the current conflict, and the page that shows one whole.
import type { Side } from 'plait-merge';
import { SIDES, type SideCommit } from '#internal';
import { decode } from '../file/byte-lines.js';
import { type ChangedLine, changedLines } from '../file/changed-lines.js';
import { memo } from '../memo.js';
import { currentConflict, currentFile, currentQuestion, type State, withMessage } from './state.js';

/** A commit, or why there is none to show. */
export type FoundCommit = SideCommit | { readonly absence: string };

/** What commits are looked up for: a conflict of lines, or a question about the whole file. */
export function subjectOfHistory(state: State): object | undefined {
  return currentFile(state).source.entry && (currentQuestion(state) ?? currentConflict(state));
}

/** Undefined while it is being looked for. */
export function commitOf(state: State, side: Side): FoundCommit | undefined {
  const subject = subjectOfHistory(state);
  return subject ? state.commits?.get(subject)?.[side] : { absence: '' };
}

export function showCommit(state: State): State {
  if (!state.commits || !subjectOfHistory(state)) return withMessage(state, 'No commit is known for this.');
  const side = SIDES.find((side) => !('absence' in (commitOf(state, side) ?? {}))) ?? 'ours';
  return { ...state, scroll: 0, mode: { kind: 'commit', side } };
}

/** Undefined if the file is not text. */
export const diffOf = memo(({ before, after }: SideCommit): readonly ChangedLine[] | undefined => {
  const [from, to] = [before, after].map((file) => (file ? decode(file.content)?.lines : []));
  return from && to && changedLines(from, to);
});
