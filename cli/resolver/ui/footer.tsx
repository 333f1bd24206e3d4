import type { ReactNode } from 'react';
import { plural } from '../../output.js';
import { countOpen } from '../file/open-file.js';
import { printable, shorten } from '../state/display-text.js';
import { type Hint, hintsOf } from '../state/hints.js';
import { layoutOf } from '../state/layout.js';
import { openTwinsOf } from '../state/same-conflicts.js';
import { isCutAtEdge } from '../state/scrolling.js';
import { currentChoice, currentFile, type State } from '../state/state.js';
import { nextStep } from '../state/status-messages.js';
import { Pane } from './pane.js';
import { bold, type Color, dim, plain, type Row, widthOfRow } from './style.js';

const KEY_COLORS: Readonly<Record<string, Color>> = { o: 'ours', t: 'theirs' };

/** Shows as many hints as fit, and while resolving always the one for the help. */
function hintRow(state: State): Row {
  const [hints, last] = [hintsOf(state), state.mode.kind === 'resolve' ? [['?', 'help'] as const] : []];
  const draw = (hints: readonly Hint[]): Row =>
    [...hints, ...last].flatMap(([key, meaning]) => [bold(` ${key}`, KEY_COLORS[key]), dim(` ${meaning} `)]);
  const count = hints.findLastIndex((_, index) => widthOfRow(draw(hints.slice(0, index + 1))) <= state.size.columns);
  return draw(hints.slice(0, count + 1));
}

function advice(state: State): string | undefined {
  const { versions, windows } = layoutOf(state);
  const { source, draft } = currentFile(state);
  if (state.view !== 'all') return 'v goes on to the next view.';
  if (source.remembered && countOpen(draft) > 0) return 'm puts the file as you settled it before.';
  const twins = openTwinsOf(state, state.cursor).length;
  const how = currentChoice(state) ? 'A settles' : 'Choose, then A settles';
  if (twins > 0) return `The same conflict is open in ${plural(twins, 'more place')}. ${how} all alike.`;
  const isLong = versions.some((version) => windows[version].overflow > 0);
  if (isLong) return 'This conflict is long: ↑↓ scroll, and v enlarges a pane.';
  return isCutAtEdge(state) ? 'These lines are long: z wraps them, and ←→ show the rest.' : undefined;
}

function statusOf(state: State): Row {
  const { message, mode, size } = state;
  if (mode.kind === 'search') {
    return [
      bold('/'),
      plain(shorten(printable(mode.typed), size.columns - 6, 'end')),
      { text: ' ', emphasis: 'inverse' },
    ];
  }
  if (mode.kind === 'pick')
    return [plain(printable(message ?? 'The result gets the lines in the order that you pick them.'))];
  const said = message ? [plain(printable(message))] : [];
  if (mode.kind !== 'resolve') return said;
  // A message such as "Checking across files…" says that the keys wait.
  const step = !message?.endsWith('…') && nextStep(state);
  if (step) {
    const both = [...said, plain(message ? ' ' : ''), bold(printable(step))];
    // Where both do not fit, the row of keys still shows the next step.
    return !message || widthOfRow(both) <= size.columns - 4 ? both : said;
  }
  if (message) return said;
  const [warning] = currentFile(state).warnings;
  if (warning) return [bold('! ', 'open'), plain(printable(warning.message))];
  const hint = advice(state);
  return hint ? [dim(hint)] : [];
}

/** A status line, with what the last key did or what to press next, and the keys that matter now. */
export function Footer({ state }: { readonly state: State }): ReactNode {
  return <Pane title={statusOf(state)} rows={[hintRow(state)]} width={state.size.columns} height={1} />;
}
