import { opposite, SIDES, type Side } from '../../diff3/versions.js';
import { containingSide, keepsRemovedWord } from '../combine/containment.js';
import { editsOf } from '../combine/edits.js';
import { combineWords } from '../combine/words.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { hasWord, isBlank, sameLines } from '../lexical/lines.js';
import { type LineConflict, type LineProposal, SIDE_NAMES } from '../line-conflict.js';

/** The side that equals the result of merging both word by word. */
function containingSideByWords(conflict: LineConflict): Side | undefined {
  const combined = combineWords(conflict);
  return SIDES.find((side) => combined && sameLines(combined, conflict[side]) && !keepsRemovedWord(conflict, side));
}

/**
 * True if this side has the other side's added lines together and in the same place. It may have them only by chance
 * if they are scattered, are only punctuation, or stand at the conflict's edge on one side and further in on the other.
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
