import { opposite, SIDES, type Side, type Version } from '../../diff3/versions.js';
import { type Dispute, SIDE_NAMES, type Verdict } from '../dispute.js';
import { indentOf, isBlank, type Lines, sameLines } from '../syntax/lines.js';
import { freeSpacing } from '../syntax/spacing.js';

/** A run of white space, or what keeps its own: all from the first quote to the last, and likewise for slashes. */
const SPACE_OR_LITERAL = /([ \t\r\n]+)|(["'`]).*\2|\/(?![/*]).*\//g;

/** The lines without the white space that their language ignores. */
function meaningOf(lines: Lines, free: ReturnType<typeof freeSpacing>): Lines {
  if (free === 'nothing') return lines.map((line) => line.replace('\r\n', '\n'));
  return lines
    .filter((line) => !isBlank(line))
    .map((line) => {
      const indent = indentOf(line);
      const code = line.slice(indent.length).replace(SPACE_OR_LITERAL, (match, space) => (space ? ' ' : match));
      return free === 'blanks' ? indent + code : code;
    });
}

/** The other side's lines, with the line endings that this side converted to, if it did. */
function withNewEndings(dispute: Dispute, side: Side): Lines {
  const endingsIn = (lines: Lines): string[] => [
    ...new Set(lines.map((line) => (line.endsWith('\r\n') ? '\r\n' : '\n'))),
  ];
  const [before, after] = [endingsIn(dispute.base), endingsIn(dispute[side])];
  const edited = dispute[opposite(side)];
  const converts = after.length === 1 && before.some((ending) => ending !== after[0]);
  return converts ? edited.map((line) => line.replace(/\r?\n/, after[0])) : edited;
}

/** One side changed only white space, or the sides differ only in that. */
export function whiteSpace(dispute: Dispute): Verdict | undefined {
  const squeezed = (version: Version): string => dispute[version].join('').replace(/[ \t\r\n]+/g, '');
  const meanAlike = (a: Version, b: Version): boolean => {
    const free = freeSpacing(dispute);
    return sameLines(meaningOf(dispute[a], free), meaningOf(dispute[b], free));
  };
  if (squeezed('ours') === squeezed('theirs')) {
    const lines = withNewEndings(dispute, sameLines(dispute.base, dispute.ours) ? 'ours' : 'theirs');
    return { lines, reason: 'The sides differ only in white space.', auto: meanAlike('ours', 'theirs') };
  }
  const side = dispute.hasBase ? SIDES.find((spaced) => squeezed(spaced) === squeezed('base')) : undefined;
  if (!side) return undefined;
  return {
    lines: withNewEndings(dispute, side),
    reason: `${SIDE_NAMES[side]} changed only white space; this takes the other.`,
    auto: meanAlike('base', side),
  };
}
