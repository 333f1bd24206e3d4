// What is found while the user reads: commits, colours and the parser's suggestions.
import type { Side } from 'plait-merge';
import type { Highlighting } from '#internal';
import { type Lines, sameLines } from '../file/byte-lines.js';
import type { Choice, TextConflict } from '../file/text-draft.js';
import type { FoundCommit } from './commits.js';
import { currentSuggestions, type State } from './state.js';

export type Found =
  | { readonly what: 'commit'; readonly subject: object; readonly side: Side; readonly commit: FoundCommit }
  | { readonly what: 'highlighting'; readonly lines: Lines; readonly highlighting: Highlighting }
  | { readonly what: 'suggestions'; readonly conflict: TextConflict; readonly suggestions: readonly Choice[] };

/** A suggestion that the user stepped to stays in view, wherever it now ranks. */
function withSuggestions(state: State, conflict: TextConflict, suggestions: readonly Choice[]): State {
  const next = { ...state, suggestions: new Map(state.suggestions).set(conflict, suggestions) };
  if (state.suggestion === 0) return next;
  const shown = currentSuggestions(state)[state.suggestion]?.lines ?? [];
  return {
    ...next,
    suggestion: Math.max(
      0,
      currentSuggestions(next).findIndex(({ lines }) => sameLines(lines, shown)),
    ),
  };
}

export function withFound(state: State, found: Found): State {
  switch (found.what) {
    case 'commit': {
      const sides = { ...state.commits?.get(found.subject), [found.side]: found.commit };
      return { ...state, commits: new Map(state.commits).set(found.subject, sides) };
    }
    case 'highlighting':
      return { ...state, highlighting: new Map(state.highlighting).set(found.lines, found.highlighting) };
    case 'suggestions':
      return withSuggestions(state, found.conflict, found.suggestions);
  }
}
