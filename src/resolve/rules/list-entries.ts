import { SIDES } from '../../diff3/versions.js';
import { combineEdits } from '../combine/edits.js';
import { hasWord, indentOf, isBlank, type Lines, visibleWords } from '../lexical/lines.js';
import { type LineConflict, type LineProposal, surroundings } from '../line-conflict.js';
import { isChangelog, isHeading } from './changelog.js';

/** Files that list people, whose entries do not depend on each other. */
const PEOPLE = /(?:^|[/\\])(?:authors|contributors|credits|thanks|maintainers)(?:-[\w.]+|\.md|\.rst|\.txt)?$/i;
/** Entries that have more of their words in common may be one entry, worded in two ways. */
const MAX_SHARED_WORDS = 0.6;

/** Comparing every pair of more lines than this would be slow. */
const MAX_LINES = 200;

const sortKey = (line: string): string => line.trim().toLowerCase();

function isReworded(ours: string, theirs: string): boolean {
  const [a, b] = [ours, theirs].map((line) => new Set(visibleWords([line]).filter(hasWord)));
  return [...a].filter((word) => b.has(word)).length > MAX_SHARED_WORDS * Math.max(a.size, b.size);
}

/**
 * Both sides added entries at one place in a list of authors, or in a changelog's release. The latter is only
 * suggested, since people often move notes to another release as they merge.
 */
export function listEntries(conflict: LineConflict): LineProposal | undefined {
  const { base, ours, theirs, file } = conflict;
  const isPeople = PEOPLE.test(file.path);
  const all = [...ours, ...theirs];
  const onlyAdd = base.every((line) => isBlank(line) || (ours.includes(line) && theirs.includes(line)));
  if (!onlyAdd || !(isPeople || isChangelog(file.path)) || all.some(isHeading)) return undefined;
  const { before, after } = surroundings(conflict, 2);
  const isSorted = (lines: Lines): boolean =>
    lines.every((line, at) => at === 0 || sortKey(lines[at - 1]) <= sortKey(line));
  const keepsSorted =
    isPeople &&
    base.length === 0 &&
    !all.some(isBlank) &&
    SIDES.every((side) => isSorted([...before, ...conflict[side], ...after]));
  const lines = keepsSorted
    ? [...new Set(all)].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    : combineEdits(conflict, (overlap) => [...overlap.ours, ...overlap.theirs]);
  const [ourEntries, theirEntries] = SIDES.map((side) =>
    conflict[side].filter((line) => hasWord(line) && !base.includes(line)),
  );
  // A line that is indented further goes on with the entry above, and so cannot follow the other side's entries.
  const startAlike = indentOf(ourEntries[0] ?? '') === indentOf(theirEntries[0] ?? '');
  const areDistinct =
    all.length <= MAX_LINES && !ourEntries.some((line) => theirEntries.some((other) => isReworded(line, other)));
  return (
    lines && {
      lines,
      reason: 'Both sides added entries to this list; this keeps both.',
      auto: keepsSorted || (isPeople && startAlike && areDistinct),
    }
  );
}
