import { mapVersions, opposite, SIDES } from '../../diff3/versions.js';
import { hasWord, indentOf, isBlank, type Lines, sameLines, splitWords } from '../lexical/lines.js';
import { freeSpacing } from '../lexical/spacing.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** True if each line kept its indentation and first word. A new line may not belong to the re-indented block. */
function isEditedInPlace(base: Lines, edited: Lines): boolean {
  const beginning = (line: string): string => indentOf(line) + splitWords(line).find(hasWord);
  return sameLines(base.map(beginning), edited.map(beginning));
}

/** One side re-indented the lines that the other edited. */
export function reindented(conflict: LineConflict): LineProposal | undefined {
  const { base } = conflict;
  const unindented = mapVersions(conflict, (lines) => lines.map((line) => line.trimStart()));
  const side = SIDES.find((own) => sameLines(unindented.base, unindented[own]));
  if (!side) return undefined;
  const [before, after] = [base, conflict[side]].map((lines) => lines.filter((line) => !isBlank(line)));
  const indents = new Map(before.map((line, at) => [indentOf(line), indentOf(after[at])]));
  const deepestFirst = [...indents].sort(([a], [b]) => b.length - a.length);
  const shift = (line: string): string => {
    const [from, to] = deepestFirst.find(([indent]) => line.startsWith(indent)) ?? ['', ''];
    return isBlank(line) ? line : line.replace(from, to);
  };
  // Lines with equal indentation in the base must still have equal indentation.
  if (sameLines(before, after) || !sameLines(before.map(shift), after)) return undefined;
  const edited = conflict[opposite(side)];
  const usesKnownIndents = edited.every((line) => isBlank(line) || indents.has(indentOf(line)));
  return {
    lines: edited.map(shift),
    reason: `${SIDE_NAMES[side]} only re-indented; this keeps both.`,
    auto: isEditedInPlace(base, edited) || (usesKnownIndents && freeSpacing(conflict) === 'indentation'),
  };
}
