// The screens that are only words: the help, reports and questions.

import { SIDES } from '#internal';
import { plural } from '../../output.js';
import { isUnsaved } from '../file/open-file.js';
import { mergeAfresh } from '../file/source.js';
import { commitPage } from './commit-page.js';
import { helpPage } from './help-page.js';
import { BLANK, key, type Page, type PageRow, text, wrapRows } from './page-rows.js';
import { type ChangeRow, changeRows, type ResultRows } from './result-rows.js';
import { currentFile, type Mode, type State } from './state.js';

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

function confirming(title: string, question: string, yes: string, lines: readonly string[] = []): Page {
  const details = lines.flatMap((line) => [BLANK, text(line)]);
  return { title, rows: [BLANK, text(question), BLANK, key('y', yes), key('n  Esc', 'Go back.'), ...details] };
}

function questionPage(state: State, mode: Mode & { kind: 'ask' }): Page {
  const { path, names } = currentFile(state).source;
  const kind = state.operation?.kind;
  switch (mode.about) {
    case 'quit':
      return quitting(state);
    case 'whole-file':
      return wholeFile(state);
    case 'changed-on-disk':
      return changedOnDisk(state);
    case 'skip':
      return confirming(
        'Skip this commit?',
        `This leaves out ${names.theirs}, with all that you chose or edited for it.`,
        `Skip it, and go on with the ${kind}.`,
      );
    case 'abort':
      return confirming(
        `Abort the ${kind}?`,
        `This goes back to where you were before the ${kind}. All that you chose or edited in it is lost.`,
        'Abort it.',
      );
    case 'forget':
      return confirming(
        'Forget this resolution?',
        `How you settled ${path} before will not be offered again. u does not bring the record back.`,
        'Forget it, and open the conflicts.',
      );
    case 'findings':
      return confirming(
        'Before you commit',
        `Everything is staged, but the result has ${plural(mode.lines.length, 'problem')} that neither side has.`,
        'Commit anyway.',
        mode.lines,
      );
  }
}

/** Undefined while the panes have the screen. */
export function pageOf(state: State): Page | undefined {
  const { mode } = state;
  switch (mode.kind) {
    case 'help':
      return helpPage(state);
    case 'commit':
      return commitPage(state, mode.side);
    case 'report':
      return { title: mode.title, rows: mode.lines.flatMap((line) => [BLANK, text(line)]) };
    case 'summary':
      return { title: 'What was done', rows: [BLANK, ...mode.lines.map(text)] };
    case 'ask':
      return questionPage(state, mode);
    default:
      return undefined;
  }
}

/** Wrapped to the screen. */
export function pageRowsOf(state: State): { words: PageRow[]; diff: ResultRows<ChangeRow>; count: number } | undefined {
  const page = pageOf(state);
  if (!page) return undefined;
  const { columns } = state.size;
  const [words, diff] = [wrapRows(page.rows, columns), changeRows(page.diff ?? [], columns, true)];
  return { words, diff, count: words.length + diff.count };
}
