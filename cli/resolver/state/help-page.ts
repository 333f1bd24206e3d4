import { mapSides } from '../file/versions.js';
import { printable, shorten } from './display-text.js';
import { heading, key, type Page } from './page-rows.js';
import { currentFile, type State } from './state.js';

const MIN_NAME_COLUMNS = 18;

export function helpPage(state: State): Page {
  const { names } = currentFile(state).source;
  // In a rebase a name holds a commit's subject, and would push the last keys off the screen.
  const room = Math.max(MIN_NAME_COLUMNS, (state.size.columns >> 1) - MIN_NAME_COLUMNS);
  const { ours, theirs } = mapSides((side) => shorten(printable(names[side]), room));
  const rows = [
    heading('This conflict'),
    key('o  t', `ours (${ours}), theirs (${theirs})`),
    key('b  B', 'both: ours first, theirs first'),
    key('Enter  s', 'take the suggestion, show the next one (Tab too)'),
    key('l  e', 'pick single lines, edit it in your editor'),
    key('r  d  x', 'revert to the base, drop both sides, open it again'),
    key('u  Ctrl-R', 'undo, redo'),
    heading('Many at once'),
    key('O  T', 'ours, theirs for every open conflict in this file'),
    key('a  A', 'auto in every file, this choice wherever the conflict recurs'),
    key('F  E', "one side's whole file or a new merge, edit the whole file"),
    heading('Reading'),
    key('n  p', 'next, previous conflict; ] [ next, previous file; f lists them'),
    key('↑ ↓ ← →', 'scroll; also the wheel, j k, PgUp PgDn, g G for the ends'),
    key('h  v  z', 'the commit behind each side, enlarge a pane, wrap long lines'),
    key('/  .  ,  !', 'search, next match, previous match, show warnings'),
    heading('Finishing'),
    key('q  w  W', 'quit, write this file, all files; a settled file is staged'),
    key('c  S  X', 'commit or continue, skip this commit, abort'),
    key('R  m  M', "run a lock file's command; undo, forget a remembered resolution"),
  ];
  return { title: 'Keys', rows };
}
