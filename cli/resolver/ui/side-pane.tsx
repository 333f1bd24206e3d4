import type { ReactNode } from 'react';
import type { Version } from '#internal';
import type { TextConflict } from '../file/text-draft.js';
import { commitOf } from '../state/commits.js';
import { displayLine, printable, shorten } from '../state/display-text.js';
import { layoutOf, topOf } from '../state/layout.js';
import { clamp } from '../state/navigation.js';
import { indexOfLine } from '../state/pick-lines.js';
import { leftOf, narrowestPane } from '../state/scrolling.js';
import { indexInWhole, lineCountOf } from '../state/side-rows.js';
import { currentFile, type State } from '../state/state.js';
import type { LinePart } from '../state/wrapping.js';
import { codeRow, type Gutter } from './code-row.js';
import { commitRow, creditInTitle } from './commit-row.js';
import { colorOfChange, highlighted, highlightsOf, type MarkedLine } from './highlights.js';
import { hiddenNote, Pane } from './pane.js';
import { bold, dim, plain, type Row, type Span, widthOfRow } from './style.js';
import { tinted, withMatches } from './tint.js';

const MOST_CONTEXT_ABOVE = 5;
/** Of a side's name, where its commit shares the title. */
const MOST_NAME_COLUMNS = 20;

interface Props {
  readonly state: State;
  readonly conflict: TextConflict;
  readonly version: Version;
  readonly width: number;
  readonly hasNeighbour: boolean;
}

/** A name such as `topic (1a2b3c4 Add a cart)` need not repeat the subject of the commit that is shown with it. */
function nameOf(state: State, version: Version): string {
  const name = currentFile(state).source.names[version];
  const commit = version === 'base' ? undefined : commitOf(state, version);
  return printable(
    commit && 'id' in commit ? name.replace(`${commit.shortId} ${commit.subject}`, commit.shortId) : name,
  );
}

function titleOf(state: State, version: Version, width: number): Row {
  const name = nameOf(state, version);
  if (version === 'base') return name === version ? [bold(version)] : [bold(version), dim(': '), plain(name)];
  const label = (name: string): Row => [
    bold(version, version),
    ...(name === version ? [] : [dim(': '), bold(name, version)]),
  ];
  const commit = commitOf(state, version);
  if (layoutOf(state).hasCommitRow || !commit || 'absence' in commit) return label(name);
  // The commit that a branch's name gives in brackets is its last, and matters less than the one behind these lines.
  const start = [...label(shorten(name.replace(/ \(.*\)$/, ''), MOST_NAME_COLUMNS)), dim(' · ')];
  return [...start, ...commitRow(state, version, width - widthOfRow(start))];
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

function rowAt({ state, conflict, version }: Props, { line, part }: LinePart, gutter: Gutter): Row {
  const { lines = [], whole = [] } = conflict[version] ?? {};
  if (line === 0 && lines.length === 0) {
    const isDeleted = version !== 'base' && (conflict.base?.lines.length ?? 0) > 0;
    return codeRow(dim(''), dim('·'), [plain(isDeleted ? '(deleted)' : '(nothing)')], { ...gutter, pan: 0 }, part);
  }
  const index = indexInWhole(conflict, version, line);
  const coloured = (code: Row): Row => withMatches(tinted(code, state.highlighting.get(whole), index), state);
  const marked = highlightsOf(conflict)[version][line];
  if (marked) {
    const number = pickMark(state, version, line) ?? plain(`${index + 1}`);
    return codeRow(number, signOf(marked), coloured(highlighted(marked)), gutter, part);
  }
  if (whole[index] === undefined) return [];
  return codeRow(dim(`${index + 1}`), plain(' '), coloured([dim(displayLine(whole[index]))]), gutter, part);
}

/** One version of the current conflict, with the lines around it where there is room. */
export function SidePane(props: Props): ReactNode {
  const { state, conflict, version, width, hasNeighbour } = props;
  const { windows, versions, sides, sideGutter, isSideBySide, hasCommitRow } = layoutOf(state);
  const { height, overflow } = windows[version];
  const inStep = isSideBySide ? versions : [version];
  const spare = height - Math.max(...inStep.map((other) => sides[other].rowOf(lineCountOf(conflict, other))));
  const hidden = topOf(state, version);
  const linesAbove = Math.max(...inStep.map((other) => conflict[other]?.start ?? 0));
  const rowsAbove = -sides[version].rowOf(-Math.min(linesAbove, MOST_CONTEXT_ABOVE));
  const top = hidden - clamp((spare + 1) >> 1, 0, rowsAbove);
  const gutter = { ...sideGutter, width: width - (hasNeighbour ? 1 : 0), pan: leftOf(state, narrowestPane(state)) };
  const code = Array.from({ length: height }, (_, row) => rowAt(props, sides[version].lineAt(top + row), gutter));
  const note = hiddenNote(hidden, overflow - hidden);
  const room = width - widthOfRow(note) - (note.length > 0 ? 7 : 4) - Number(hasNeighbour);
  const title = titleOf(state, version, room);
  // The longest note is allowed for, so that the credit does not move as the pane scrolls.
  const roomForCredit = gutter.width - widthOfRow(title) - (overflow > 0 ? `${overflow}`.length * 2 + 15 : 4);
  const credit = isSideBySide && version !== 'base' ? creditInTitle(state, version, roomForCredit) : [];
  const commit = version === 'base' ? [] : [plain(' '), ...commitRow(state, version, gutter.width - 1, !credit.length)];
  const rows = hasCommitRow && (isSideBySide || version !== 'base') ? [commit, ...code] : code;
  return (
    <Pane
      title={[...title, ...credit]}
      note={note}
      rows={rows}
      width={width}
      height={rows.length}
      hasNeighbour={hasNeighbour}
    />
  );
}
