// The few keys that matter in a state, most needed first. The help has the rest.
import { lockFileOf } from '../file/lock-file.js';
import { countOpen, isFinished, liveText } from '../file/open-file.js';
import { commitOf } from './commits.js';
import { layoutOf } from './layout.js';
import { isAsRemembered } from './remembered.js';
import { choiceToRepeat, openTwinsOf } from './same-conflicts.js';
import { isCutAtEdge } from './scrolling.js';
import { currentChoice, currentFile, currentQuestion, currentSuggestions, type State } from './state.js';
import { isReplay } from './status-messages.js';

export type Hint = readonly [key: string, meaning: string];

const MOST_HINTS = 9;
const BACK: Hint = ['Esc', 'back'];
const SCROLL: Hint = ['↑↓', 'scroll'];
const SIDES: readonly Hint[] = [
  ['o', 'ours'],
  ['t', 'theirs'],
];

const when = (condition: unknown, ...hints: Hint[]): Hint[] => (condition ? hints : []);

function whileOpen(state: State): Hint[] {
  const { versions, windows } = layoutOf(state);
  const [isLines, { length }] = [versions.length > 0 || state.view === 'result', currentSuggestions(state)];
  const hasCommit = (['ours', 'theirs'] as const).some((side) => 'id' in (commitOf(state, side) ?? {}));
  return [
    ...when(length > 0, ['Enter', 'accept']),
    ...when(length > 1, ['s', 'other']),
    ...(isLines || currentQuestion(state) ? SIDES : [['E', 'edit file'] as const]),
    ...when(currentChoice(state), ['x', 'reopen'], ['n', 'next']),
    ...when(isLines, ['b', 'both'], ['e', 'edit']),
    ...when(hasCommit, ['h', 'why']),
    ...when(isCutAtEdge(state), ['z', 'wrap']),
    ...when(state.view !== 'all' || versions.some((version) => windows[version].overflow > 0), ['v', 'enlarge']),
    ...when(state.past.length > 0, ['u', 'undo']),
    ...when(isLines, ['l', 'lines']),
    ...when(!currentChoice(state), ['n', 'next']),
  ];
}

function onceSettled(state: State): Hint[] {
  const { files, operation, past } = state;
  const file = currentFile(state);
  const isAllSettled = files.every(({ draft }) => countOpen(draft) === 0);
  return [
    ...when(lockFileOf(file.source), ['R', 'run its command']),
    ...when(!isFinished(file), ['w', 'write']),
    ...when(isAsRemembered(file), ['m', 'undo it'], ['M', 'forget it']),
    ...when(isAllSettled && operation?.kind === 'merge', ['c', 'commit']),
    ...when(isAllSettled && isReplay(operation), ['c', 'continue']),
    ...when(!isAllSettled, [']', 'next file']),
    ...when(past.length > 0, ['u', 'undo']),
    ...when(liveText(file.draft), ['E', 'edit file']),
  ];
}

function whileResolving(state: State): Hint[] {
  const repeated = choiceToRepeat(state);
  return [
    ...when(state.search, ['.', 'next match']),
    ...when(repeated && openTwinsOf(state, repeated).length > 0, ['A', 'same everywhere']),
    ...(countOpen(currentFile(state).draft) > 0 ? whileOpen(state) : onceSettled(state)),
  ]
    .slice(0, MOST_HINTS - (isReplay(state.operation) ? 2 : 0))
    .concat(when(isReplay(state.operation), ['S', 'skip'], ['X', 'abort']), [['q', 'quit']]);
}

export function hintsOf(state: State): readonly Hint[] {
  switch (state.mode.kind) {
    case 'resolve':
      return whileResolving(state);
    case 'pick':
      return [
        ['Space', 'pick'],
        ['↑↓', 'move'],
        ['Tab', 'other side'],
        ['Enter', 'done'],
        ['Esc', 'cancel'],
      ];
    case 'files':
      return [['↑↓', 'move'], ['Enter', 'open'], BACK];
    case 'search':
      return [['Enter', 'find'], BACK];
    case 'summary':
      return [...when(state.mode.offersSkip, ['S', 'skip']), ['Enter', 'leave'], SCROLL];
    case 'commit':
      return [BACK, ['Tab', 'other side'], SCROLL];
    case 'findings':
      return [
        BACK,
        ['e', 'edit there'],
        ['y', 'write it anyway'],
        ...when((currentFile(state).checked?.findings.length ?? 0) > 1, ['Tab', 'next']),
      ];
    default:
      return [BACK, SCROLL];
  }
}
