import { heading, key, type Page } from './page-rows.js';
import { currentFile, type State } from './state.js';

export function helpPage(state: State): Page {
  const { ours, theirs } = currentFile(state).source.names;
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
    key('w  W', 'write this file, all files; what has no conflict left is staged'),
    key('c  q', 'commit the merge or continue the rebase, quit'),
    key('S  X', 'skip this commit, abort the merge or rebase; both ask first'),
    key('R', "run a lock file's command"),
    key('m  M', 'undo or take a remembered resolution, forget it'),
  ];
  return { title: 'Keys', rows };
}
