import type { Side } from 'plait-merge';
import { findingsOf } from '../file/open-file.js';
import type { Action } from './reducer.js';
import { currentFile, RESOLVING, type State } from './state.js';

/** Work that the reducer cannot do, such as writing a file or running the editor. */
export type Task =
  | 'write'
  | 'write-all'
  | 'overwrite'
  | 'reload'
  | 'edit-conflict'
  | 'edit-file'
  | 'commit'
  | 'commit-anyway'
  | 'overrule'
  | 'skip'
  | 'abort'
  | 'auto'
  | 'update-lock-file'
  | 'forget'
  | 'quit'
  | 'write-and-quit'
  | 'abandon'
  | 'suspend';

type Bindings = Readonly<Record<string, Action | Task>>;

const BACK: Action = { type: 'mode', mode: RESOLVING };
const rows = (by: number): Action => ({ type: 'scroll', by, unit: 'row' });
const pages = (by: number): Action => ({ type: 'scroll', by, unit: 'page' });

const EVERYWHERE: Bindings = {
  up: rows(-1),
  k: rows(-1),
  down: rows(1),
  j: rows(1),
  'page-up': pages(-1),
  'page-down': pages(1),
  ' ': pages(1),
  home: rows(-Infinity),
  g: rows(-Infinity),
  end: rows(Infinity),
  G: rows(Infinity),
  left: { type: 'pan', direction: -1 },
  right: { type: 'pan', direction: 1 },
  escape: BACK,
  'ctrl-c': 'abandon',
  'ctrl-z': 'suspend',
};

const RESOLVE: Bindings = {
  o: { type: 'take', how: 'ours' },
  t: { type: 'take', how: 'theirs' },
  b: { type: 'take', how: 'both' },
  B: { type: 'take', how: 'both-reversed' },
  r: { type: 'take', how: 'base' },
  d: { type: 'take', how: 'neither' },
  i: { type: 'take', how: 'disk' },
  O: { type: 'take-for-all', side: 'ours' },
  T: { type: 'take-for-all', side: 'theirs' },
  F: { type: 'mode', mode: { kind: 'ask', about: 'whole-file' } },
  enter: { type: 'accept' },
  s: { type: 'step-suggestion', direction: 1 },
  tab: { type: 'step-suggestion', direction: 1 },
  'shift-tab': { type: 'step-suggestion', direction: -1 },
  l: { type: 'pick' },
  x: { type: 'reopen' },
  a: 'auto',
  A: { type: 'settle-twins' },
  h: { type: 'show-commit' },
  z: { type: 'toggle-wrap' },
  '/': { type: 'mode', mode: { kind: 'search', typed: '' } },
  '.': { type: 'find', direction: 1 },
  ',': { type: 'find', direction: -1 },
  escape: { type: 'end-search' },
  m: { type: 'toggle-remembered' },
  M: { type: 'ask', about: 'forget' },
  S: { type: 'ask', about: 'skip' },
  X: { type: 'ask', about: 'abort' },
  R: 'update-lock-file',
  u: { type: 'undo' },
  'ctrl-r': { type: 'redo' },
  n: { type: 'step', direction: 1 },
  p: { type: 'step', direction: -1 },
  ']': { type: 'step-file', direction: 1 },
  '[': { type: 'step-file', direction: -1 },
  v: { type: 'next-view' },
  '!': { type: 'warnings' },
  '?': { type: 'mode', mode: { kind: 'help' } },
  e: 'edit-conflict',
  E: 'edit-file',
  w: 'write',
  W: 'write-all',
  c: 'commit',
  q: 'quit',
};

const PICK: Bindings = {
  ' ': { type: 'toggle-line' },
  tab: { type: 'switch-side' },
  enter: { type: 'accept' },
  q: BACK,
};

const PAGE: Bindings = { q: BACK, enter: BACK, '?': BACK };

const NO: Bindings = { n: BACK, q: BACK };

const ANSWERS = {
  skip: { ...NO, y: 'skip' },
  abort: { ...NO, y: 'abort' },
  forget: { ...NO, y: 'forget' },
  findings: { ...NO, y: 'commit-anyway' },
  quit: { w: 'write-and-quit', y: 'abandon', n: BACK },
  'changed-on-disk': { r: 'reload', y: 'overwrite', n: BACK, q: BACK },
  'whole-file': {
    o: { type: 'take-whole', side: 'ours' },
    t: { type: 'take-whole', side: 'theirs' },
    m: { type: 'merge-again' },
    q: BACK,
  },
} satisfies Record<string, Bindings>;

function commitKeys(side: Side): Bindings {
  const show = (side: Side): Action => ({ type: 'mode', mode: { kind: 'commit', side } });
  const other = show(side === 'ours' ? 'theirs' : 'ours');
  return {
    ...PAGE,
    h: side === 'ours' ? other : BACK,
    tab: other,
    'shift-tab': other,
    o: show('ours'),
    t: show('theirs'),
  };
}

function searchKeys(typed: string, key: string): Bindings {
  const withText = (typed: string): Action => ({ type: 'mode', mode: { kind: 'search', typed } });
  if ([...key].length === 1) return { [key]: withText(typed + key) };
  const backspace = typed ? withText([...typed].slice(0, -1).join('')) : BACK;
  return { enter: { type: 'search', typed }, backspace, 'ctrl-u': withText('') };
}

function bindingsOf(state: State, key: string): Bindings {
  const { mode, cursor } = state;
  switch (mode.kind) {
    case 'resolve':
      return { ...RESOLVE, f: { type: 'mode', mode: { kind: 'files', at: cursor.file } } };
    case 'pick':
      return PICK;
    case 'files':
      return { enter: { type: 'enter-file', file: mode.at }, f: BACK, q: BACK };
    case 'ask':
      return ANSWERS[mode.about];
    case 'search':
      return searchKeys(mode.typed, key);
    case 'commit':
      return commitKeys(mode.side);
    case 'findings': {
      const at = (mode.at + 1) % findingsOf(currentFile(state)).length;
      return {
        ...NO,
        y: 'overrule',
        e: 'edit-file',
        E: 'edit-file',
        u: RESOLVE.u,
        tab: { type: 'mode', mode: { ...mode, at } },
      };
    }
    case 'summary':
      return { enter: 'abandon', q: 'abandon', escape: 'abandon', ...(mode.offersSkip && { S: 'skip' }) };
    case 'help':
      return PAGE;
    case 'report':
      // A report asks nothing, so these keys work without closing it first.
      return { ...PAGE, u: RESOLVE.u, w: RESOLVE.w, W: RESOLVE.W, c: RESOLVE.c, n: BACK };
  }
}

/** `key` is a character, or a name such as `enter` or `ctrl-r`. */
export function meaningOf(state: State, key: string): Action | Task | undefined {
  return bindingsOf(state, key)[key] ?? EVERYWHERE[key];
}
