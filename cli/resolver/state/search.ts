// Searching the current file: its result, and the sides of each of its conflicts.
import type { Version } from '#internal';
import type { Lines } from '../file/byte-lines.js';
import { liveText } from '../file/open-file.js';
import type { TextDraft } from '../file/text-draft.js';
import { memoWith } from '../memo.js';
import { displayLine, printable, widthOf } from './display-text.js';
import { layoutOf } from './layout.js';
import { type Direction, moveTo, wrapped } from './navigation.js';
import { panTo, scrollBy } from './scrolling.js';
import { currentFile, RESOLVING, type State, withMessage } from './state.js';
import { breaksOf } from './wrapping.js';

interface Match {
  /** The number of the conflict that it is in or, in `text`, that it comes before. */
  readonly conflict: number;
  readonly within: 'text' | Version | 'choice';
  readonly line: number;
  readonly text: string;
}

/** Finds the text as it is. Case counts only if it has a capital. */
export function patternOf(text: string): RegExp {
  const literal = printable(text).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(literal, text === text.toLowerCase() ? 'giu' : 'gu');
}

const matchingLines = memoWith((lines: Lines, text: string): number[] => {
  const pattern = patternOf(text);
  return [...lines.keys()].filter((line) => displayLine(lines[line]).search(pattern) >= 0);
});

/** In the order of the file. */
function matchesIn({ document, choices }: TextDraft, text: string): Match[] {
  return document.texts.flatMap((before, conflict) => {
    const found = (within: Match['within'], lines: Lines = []): Match[] =>
      matchingLines(lines, text).map((line) => ({ conflict, within, line, text: lines[line] }));
    const [sections, choice] = [document.conflicts.at(conflict), choices.at(conflict)];
    const inSides = (['ours', 'base', 'theirs'] as const).flatMap((version) =>
      found(version, sections?.[version]?.lines),
    );
    return [...found('text', before), ...(choice ? found('choice', choice.lines) : inSides)];
  });
}

function show(state: State, { conflict, within, line, text }: Match, pattern: RegExp): State {
  const pane = within === 'text' || within === 'choice' ? 'result' : within;
  const stays = within === 'text' || conflict === state.cursor.conflict;
  const there = stays ? state : moveTo(state, { ...state.cursor, conflict });
  const moved: State = layoutOf(there).windows[pane].height > 0 ? there : { ...there, view: 'all' };
  const { windows, sides, sideGutter, result } = layoutOf(moved);
  const shown = displayLine(text);
  const column = widthOf(shown.slice(0, shown.search(pattern)));
  const wrapAt = pane === 'result' ? result.wrapAt : sideGutter.wrapAt;
  const part = wrapAt ? breaksOf(shown, wrapAt).findLastIndex((start) => start <= column) : 0;
  const row = part + (pane === 'result' ? result.rowOf(conflict, within === 'choice', line) : sides[pane].rowOf(line));
  const { start, height } = windows[pane];
  const isInView = row >= start && row < start + height;
  const scrolled = scrollBy({ ...moved, scroll: 0 }, isInView ? 0 : row - start - (height >> 1));
  return panTo(scrolled, pane, column);
}

/** To the next or previous match, starting from the current conflict and going round the ends. */
export function findMatch(state: State, direction: Direction): State {
  const { search, cursor } = state;
  if (!search) return withMessage(state, 'Press / to search.');
  const draft = liveText(currentFile(state).draft);
  if (!draft || cursor.conflict < 0) return withMessage(state, 'There is no text to search here.');
  const matches = matchesIn(draft, search.text);
  if (matches.length === 0) return withMessage(state, `'${search.text}' is not in this file.`);
  const before = matches.findLastIndex(
    ({ conflict, within }) => conflict - (within === 'text' ? 1 : 0) < cursor.conflict,
  );
  const at = wrapped(search.at === undefined ? before + Math.max(0, direction) : search.at + direction, matches.length);
  const message = `Match ${at + 1} of ${matches.length} for '${search.text}'.`;
  return { ...show(state, matches[at], patternOf(search.text)), search: { text: search.text, at }, message };
}

/** With nothing typed, the last search goes on. */
export function startSearch(state: State, typed: string): State {
  return findMatch({ ...state, mode: RESOLVING, search: typed ? { text: typed } : state.search }, 1);
}

/** The text to mark wherever it is in view. */
export function soughtText({ mode, search }: State): string | undefined {
  return mode.kind === 'search' ? mode.typed : search?.text;
}
