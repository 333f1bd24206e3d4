// The screens that are only words: the help, reports and questions.

import { SIDES } from '#internal';
import { plural } from '../../output.js';
import { isUnsaved } from '../file/open-file.js';
import { mergeAfresh } from '../file/source.js';
import { wrap } from './display-text.js';
import { currentFile, type State } from './state.js';

export interface PageRow {
  readonly kind: 'heading' | 'text' | 'key';
  readonly text: string;
  readonly key?: string;
}

export interface Page {
  readonly title: string;
  readonly rows: readonly PageRow[];
}

export const KEY_COLUMNS = 11;

const text = (text: string): PageRow => ({ kind: 'text', text });
const key = (key: string, text: string): PageRow => ({ kind: 'key', key, text });
const heading = (text: string): PageRow => ({ kind: 'heading', text });
const BLANK = text('');

function help(state: State): Page {
  const { ours, theirs } = currentFile(state).source.names;
  const rows = [
    heading('This conflict'),
    key('o  t', `ours (${ours}), theirs (${theirs})`),
    key('b  B', 'both: ours first, theirs first'),
    key('Enter  s', 'take the suggestion, show the next one (Tab too)'),
    key('l  e', 'pick single lines, edit it in your editor'),
    key('r  d  x', 'revert to the base, drop both sides, open it again'),
    heading('Many at once'),
    key('O  T', 'ours, theirs for every open conflict in this file'),
    key('F  E', "one side's whole file or a new merge, edit the whole file"),
    key('a', 'auto: settle what needs no thought, in every file'),
    key('u  Ctrl-R', 'undo, redo'),
    heading('Moving'),
    key('n  p', 'next, previous conflict'),
    key(']  [  f', 'next, previous file, list of files'),
    key('↑ ↓ ← →', 'scroll; also j k, PgUp PgDn, g G for the ends'),
    key('v  !', 'enlarge each pane in turn, show warnings'),
    heading('Finishing'),
    key('w  W', 'write this file, all files; what has no conflict left is staged'),
    key('c  q', 'commit the merge, quit'),
  ];
  return { title: 'Keys', rows };
}

function quitting({ files }: State): Page {
  const unsaved = files.filter(isUnsaved);
  const rows = [
    BLANK,
    text(`Your choices in ${plural(unsaved.length, 'file')} are not written yet. Quit anyway?`),
    BLANK,
    key('w', 'Write them and quit. Open conflicts keep their markers.'),
    key('y', 'Quit, and lose them.'),
    key('n  Esc', 'Go back.'),
    BLANK,
    ...unsaved.map(({ source }) => text(source.path)),
  ];
  return { title: 'Unsaved choices', rows };
}

function wholeFile(state: State): Page {
  const { source } = currentFile(state);
  const rows = [
    BLANK,
    text('These replace the whole file: your choices, edits by hand and changes that merged cleanly too. u undoes it.'),
    BLANK,
    ...SIDES.map((side) => key(side[0], `The file exactly as in ${source.names[side]}`)),
    ...(mergeAfresh(source) ? [key('m', 'A new merge of the two, with every conflict open')] : []),
    key('Esc', 'Go back'),
    BLANK,
    text('To take one side only where there is a conflict, go back and press O or T.'),
  ];
  return { title: `Whole file: ${source.path}`, rows };
}

function changedOnDisk(state: State): Page {
  const rows = [
    BLANK,
    text(`${currentFile(state).source.path} was changed by something else after it was read, so it was not written.`),
    BLANK,
    key('r', 'Read it again, and keep your choice for each conflict that is still the same.'),
    key('y', 'Overwrite it, and lose that change.'),
    key('n  Esc', 'Go back.'),
  ];
  return { title: 'Changed on disk', rows };
}

/** Undefined while the panes have the screen. */
export function pageOf(state: State): Page | undefined {
  const { mode } = state;
  switch (mode.kind) {
    case 'help':
      return help(state);
    case 'report':
      return { title: mode.title, rows: mode.lines.flatMap((line) => [BLANK, text(line)]) };
    case 'ask':
      return { quit: quitting, 'whole-file': wholeFile, 'changed-on-disk': changedOnDisk }[mode.about](state);
    default:
      return undefined;
  }
}

/** Wrapped to the screen. */
export function pageRowsOf(state: State): PageRow[] | undefined {
  return pageOf(state)?.rows.flatMap((row) =>
    wrap(row.text, state.size.columns - 2 - (row.kind === 'key' ? KEY_COLUMNS + 2 : 0)).map((text, index) => ({
      kind: row.kind,
      text,
      key: index === 0 ? row.key : '',
    })),
  );
}
