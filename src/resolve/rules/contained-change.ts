import { lengthOf } from '../../align/range.js';
import { mapVersions, opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { type Edit, editsOf } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';
import { distance, hasWord, isBlank, type Lines, sameLines, visibleWords } from '../syntax/lines.js';

/** True if a shortest way from the base to this side leads through the other. */
function passesThroughOther(versions: Versions<Lines>, side: Side): boolean {
  const [base, part, whole] = [versions.base, versions[opposite(side)], versions[side]];
  return distance(base, part) + distance(part, whole) === distance(base, whole);
}

/** True if this side still has a word that the other removed from these lines. */
function keepsRemovedWord(versions: Versions<Lines>, side: Side): boolean {
  const words = mapVersions(versions, (lines) => new Set(visibleWords(lines).filter(hasWord)));
  return [...words[side]].some((word) => words.base.has(word) && !words[opposite(side)].has(word));
}

/** To change a line is to delete it and add another, but that does not carry out the other side's deletion. */
function rewritesDeleted(versions: Versions<Lines>, side: Side): boolean {
  const other = opposite(side);
  const shared = new Set(versions[other]);
  // By text and not by place, because a diff may pick any of several equal lines.
  const replaced = ({ start, end }: Edit): Lines => versions.base.slice(start, end);
  const deleted = new Set(
    editsOf(versions)
      [other].filter((edit) => edit.added.length < lengthOf(edit))
      .flatMap(replaced),
  );
  return editsOf(versions)[side].some(
    (edit) =>
      edit.added.some((line) => !shared.has(line) && !isBlank(line)) &&
      replaced(edit).some((line) => deleted.has(line)),
  );
}

/** The side that has all the other's added lines, and none of its removed ones. */
export function containingSide(versions: Versions<Lines>): Side | undefined {
  return SIDES.find(
    (side) =>
      passesThroughOther(versions, side) && !rewritesDeleted(versions, side) && !keepsRemovedWord(versions, side),
  );
}

/** The side that stays as it is when the other's edits are made in it, word by word. */
function containingSideByWords(conflict: LineConflict): Side | undefined {
  const combined = combineWords(conflict);
  return SIDES.find((side) => combined && sameLines(combined, conflict[side]) && !keepsRemovedWord(conflict, side));
}

/**
 * False if the other side's lines may be there by chance: spread among other lines, nothing but punctuation, or
 * inserted at the edge of the conflict by one side and further in by the other.
 */
function hasAdditionsInPlace(conflict: LineConflict, side: Side): boolean {
  const text = conflict[side].join('');
  let from = 0;
  return editsOf(conflict)[opposite(side)].every(({ start, end, added }) => {
    const addition = added.join('');
    from = text.indexOf(addition, from);
    const isAtEdge = start === end && (start === 0 || end === conflict.base.length);
    const isInPlace = isAtEdge ? text.startsWith(addition) || text.endsWith(addition) : from >= 0;
    return isInPlace && (hasWord(addition) || isBlank(addition));
  });
}

/** One side made the other's change, and more. */
export function containedChange(conflict: LineConflict): LineProposal | undefined {
  const byLines = containingSide(conflict);
  const side = byLines ?? containingSideByWords(conflict);
  if (!side) return undefined;
  return {
    lines: conflict[side],
    reason: `${SIDE_NAMES[side]} already has the other side's change.`,
    auto: (!byLines || hasAdditionsInPlace(conflict, side)) && !usesRemovedName(conflict),
  };
}
