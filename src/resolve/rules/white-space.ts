import { mapVersions, opposite, type Side, trivialSide } from '../../diff3/versions.js';
import { combineWords } from '../combine/words.js';
import { type Dispute, SIDE_NAMES, type Verdict } from '../dispute.js';
import { indentOf, isBlank, type Lines, sameLines } from '../syntax/lines.js';
import { freeSpacing } from '../syntax/spacing.js';

/** A run of white space, or what keeps its own: all from the first quote to the last, and likewise for slashes. */
const SPACE_OR_LITERAL = /([ \t\r\n]+)|(["'`]).*\2|\/(?![/*]).*\//g;
const ENDING = /\r?\n/;

/** The lines without the white space that their language ignores. */
function meaningOf(lines: Lines, free: ReturnType<typeof freeSpacing>): Lines {
  if (free === 'nothing') return lines;
  return lines
    .filter((line) => !isBlank(line))
    .map((line) => {
      const indent = indentOf(line);
      const code = line.slice(indent.length).replace(SPACE_OR_LITERAL, (match, space) => (space ? ' ' : match));
      return free === 'blanks' ? indent + code : code;
    });
}

function squeeze(lines: Lines): string {
  return lines.join('').replace(/[ \t\r\n]+/g, '');
}

/** The edited side with the other's new spacing, if the result is indented as the edit meant it. */
function respace(dispute: Dispute, edited: Side): Lines | undefined {
  const areLevel = (a: Lines, b: Lines): boolean => sameLines(a.map(indentOf), b.map(indentOf));
  const lines = areLevel(dispute.base, dispute[opposite(edited)]) ? combineWords(dispute) : undefined;
  return lines && areLevel(lines, dispute[edited]) && squeeze(lines) === squeeze(dispute[edited]) ? lines : undefined;
}

/** This side's lines, with the line ending that the other side changed the first line to, if it did. */
function withNewEnding(dispute: Dispute, side: Side): Lines {
  const [before, after] = [dispute.base, dispute[opposite(side)]].map(([first = '']) => ENDING.exec(first)?.[0]);
  return dispute[side].map((line) => (before && after && before !== after ? line.replace(ENDING, after) : line));
}

/** One side changed only white space, or the sides differ only in that. */
export function whiteSpace(dispute: Dispute): Verdict | undefined {
  const squeezed = mapVersions(dispute, squeeze);
  const edited = trivialSide(squeezed);
  if (!edited || (!dispute.hasBase && squeezed.ours !== squeezed.theirs)) return undefined;
  const free = freeSpacing(dispute);
  const sufficient = trivialSide(
    mapVersions(dispute, (lines) => meaningOf(lines, free)),
    sameLines,
  );
  const both = sufficient ? undefined : respace(dispute, edited);
  const side = sufficient ?? edited;
  return {
    lines: both ?? withNewEnding(dispute, side),
    reason: `${SIDE_NAMES[opposite(side)]} differs only in white space; this ${both ? 'keeps both' : 'takes the other'}.`,
    auto: Boolean(sufficient ?? both),
  };
}
