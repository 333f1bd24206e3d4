import { mapVersions, opposite, type Side, trivialSide } from '../../diff3/versions.js';
import { combineWords } from '../combine/words.js';
import { type Dispute, SIDE_NAMES, type Verdict } from '../dispute.js';
import { indentOf, isBlank, type Lines, sameLines } from '../syntax/lines.js';
import { freeSpacing } from '../syntax/spacing.js';

/** A run of white space, or what keeps its own: all from the first quote to the last, and likewise for slashes. */
const SPACE_OR_LITERAL = /([ \t\r\n]+)|(["'`]).*\2|\/(?![/*]).*\//g;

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

/** Both sides' changes, word by word, if this side moved no line sideways and its spaces still have their places. */
function respace(dispute: Dispute, side: Side): Lines | undefined {
  return sameLines(dispute.base.map(indentOf), dispute[side].map(indentOf)) ? combineWords(dispute) : undefined;
}

/** One side changed only white space, or the sides differ only in that. */
export function whiteSpace(dispute: Dispute): Verdict | undefined {
  const squeezed = mapVersions(dispute, (lines) => lines.join('').replace(/[ \t\r\n]+/g, ''));
  const kept = trivialSide(squeezed);
  if (!kept) return undefined;
  const meanings = mapVersions(dispute, (lines) => meaningOf(lines, freeSpacing(dispute)));
  const side = trivialSide(meanings, sameLines);
  const both = side || squeezed.ours === squeezed.theirs ? undefined : respace(dispute, opposite(kept));
  if (!dispute.hasBase && squeezed.ours !== squeezed.theirs) return undefined;
  return {
    lines: both ?? dispute[side ?? kept],
    reason: `${SIDE_NAMES[opposite(side ?? kept)]} differs only in white space; this ${both ? 'keeps both' : 'takes the other'}.`,
    auto: Boolean(side ?? both),
  };
}
