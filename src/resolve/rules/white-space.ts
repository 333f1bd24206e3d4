import { mapVersions, opposite, type Side, trivialSide } from '../../diff3/versions.js';
import { combineWords } from '../combine/words.js';
import { indentOf, isBlank, type Lines, sameLines, visibleWords, withoutWhiteSpace } from '../lexical/lines.js';
import { freeSpacing } from '../lexical/spacing.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** A run of white space, or what may be a string or regular expression: from the first quote or slash to the last. */
const SPACE_OR_LITERAL = /([ \t\r\n]+)|(["'`]).*\2|\/(?![/*]).*\//g;
const ENDING = /\r?\n/;

/** The lines without the white space that their language ignores. */
function withoutFreeSpacing(lines: Lines, free: ReturnType<typeof freeSpacing>): Lines {
  if (free === 'nothing') return lines;
  return lines
    .filter((line) => !isBlank(line))
    .map((line) => {
      const indent = indentOf(line);
      const code = line.slice(indent.length).replace(SPACE_OR_LITERAL, (match, space) => (space ? ' ' : match));
      return free === 'blanks' ? indent + code : code;
    });
}

/** The edited side with the other's new spacing, if the result has the words and the indentation that the edit meant. */
function respace(conflict: LineConflict, edited: Side): Lines | undefined {
  const sameIndents = (a: Lines, b: Lines): boolean => sameLines(a.map(indentOf), b.map(indentOf));
  const lines = sameIndents(conflict.base, conflict[opposite(edited)]) ? combineWords(conflict) : undefined;
  return lines && sameIndents(lines, conflict[edited]) && sameLines(visibleWords(lines), visibleWords(conflict[edited]))
    ? lines
    : undefined;
}

/** This side's lines, with the line ending that the other side changed the first line to, if it did. */
function withNewEnding(conflict: LineConflict, side: Side): Lines {
  const [before, after] = [conflict.base, conflict[opposite(side)]].map(([first = '']) => ENDING.exec(first)?.[0]);
  return conflict[side].map((line) => (before && after && before !== after ? line.replace(ENDING, after) : line));
}

/** One side changed only white space, or the sides differ only in that. */
export function whiteSpace(conflict: LineConflict): LineProposal | undefined {
  const stripped = mapVersions(conflict, withoutWhiteSpace);
  const edited = trivialSide(stripped);
  if (!edited || (!conflict.hasBase && stripped.ours !== stripped.theirs)) return undefined;
  const free = freeSpacing(conflict);
  const sufficient = trivialSide(
    mapVersions(conflict, (lines) => withoutFreeSpacing(lines, free)),
    sameLines,
  );
  const both = sufficient ? undefined : respace(conflict, edited);
  const side = sufficient ?? edited;
  return {
    lines: both ?? withNewEnding(conflict, side),
    reason: `${SIDE_NAMES[opposite(side)]} differs only in white space; this ${both ? 'keeps both' : 'takes the other'}.`,
    auto: Boolean(sufficient ?? both),
  };
}
