import type { ReactNode } from 'react';
import type { Version } from '#internal';
import type { TextConflict } from '../file/text-draft.js';
import { displayLine, printable } from '../state/display-text.js';
import { layoutOf, topOf } from '../state/layout.js';
import { clamp } from '../state/navigation.js';
import { indexOfLine } from '../state/pick-lines.js';
import { leftOf, narrowestPane } from '../state/scrolling.js';
import { currentFile, type State } from '../state/state.js';
import { codeRow, digitsOf, type Gutter } from './code-row.js';
import { colorOfChange, highlighted, highlightsOf, type MarkedLine } from './highlights.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row, type Span } from './style.js';

const MOST_CONTEXT_ABOVE = 2;
const PICK_MARK_COLUMNS = 5;

interface Props {
  readonly state: State;
  readonly conflict: TextConflict;
  readonly version: Version;
  readonly width: number;
  readonly hasNeighbour: boolean;
}

function titleOf(state: State, version: Version): Row {
  const name = printable(currentFile(state).source.names[version]);
  const label = version === 'base' ? bold(version) : bold(version, version);
  return name === version ? [label] : [label, dim(': '), version === 'base' ? plain(name) : bold(name, version)];
}

function signOf({ version, changedBy }: MarkedLine): Span {
  if (changedBy.length === 0) return dim('·');
  return version === 'base' ? bold('-', colorOfChange(changedBy)) : bold('+', version);
}

/** While lines are picked, the gutter shows the cursor and the order of picking instead of line numbers. */
function pickMark({ mode }: State, version: Version, line: number): Span | undefined {
  if (mode.kind !== 'pick' || version === 'base') return undefined;
  const rank = indexOfLine(mode.picked, { side: version, line }) + 1;
  const box = `[${rank || ' '}]`;
  const isAt = mode.at.side === version && mode.at.line === line;
  return isAt ? { text: `▸${box}`, emphasis: 'inverse' } : rank ? bold(box, 'settled') : plain(box);
}

function rowAt({ state, conflict, version }: Props, line: number, gutter: Gutter): Row {
  const { lines = [], whole = [], start = 0 } = conflict[version] ?? {};
  if (line === 0 && lines.length === 0) {
    const isDeleted = version !== 'base' && (conflict.base?.lines.length ?? 0) > 0;
    return codeRow(dim(''), dim('·'), [plain(isDeleted ? '(deleted)' : '(nothing)')], { ...gutter, pan: 0 });
  }
  const marked = highlightsOf(conflict)[version][line];
  if (marked) {
    const number = pickMark(state, version, line) ?? plain(`${start + line + 1}`);
    return codeRow(number, signOf(marked), highlighted(marked), gutter);
  }
  const index = start + line - (line > 0 && lines.length === 0 ? 1 : 0);
  return whole[index] === undefined
    ? []
    : codeRow(dim(`${index + 1}`), plain(' '), [dim(displayLine(whole[index]))], gutter);
}

/** One version of the current conflict, with the lines around it where there is room. */
export function SidePane(props: Props): ReactNode {
  const { state, conflict, version, width, hasNeighbour } = props;
  const { windows, versions, isSideBySide } = layoutOf(state);
  const { height, overflow } = windows[version];
  const sections = versions.flatMap((version) => conflict[version] ?? []);
  const spare = height - Math.max(1, ...sections.map(({ lines }) => lines.length));
  const hidden = topOf(state, version);
  const top = hidden - clamp(spare >> 1, 0, isSideBySide ? MOST_CONTEXT_ABOVE : height);
  const lastNumber = Math.max(...sections.map(({ start, lines }) => start + lines.length + height));
  const digits = Math.max(digitsOf(lastNumber), state.mode.kind === 'pick' ? PICK_MARK_COLUMNS : 0);
  const gutter = { digits, width: width - (hasNeighbour ? 1 : 0), pan: leftOf(state, narrowestPane(state)) };
  return (
    <Pane
      title={titleOf(state, version)}
      note={hiddenNote(hidden, overflow - hidden)}
      rows={Array.from({ length: height }, (_, row) => rowAt(props, top + row, gutter))}
      width={width}
      height={height}
      hasNeighbour={hasNeighbour}
    />
  );
}
