// Finds the side whose change already includes the other side's.
import { lengthOf } from '../../align/range.js';
import { mapVersions, opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { distance, hasWord, isBlank, joinVersions, type Lines, visibleWords } from '../lexical/lines.js';
import { higherSide } from '../lexical/version-numbers.js';
import { editsOf, type SideEdit } from './edits.js';

/** True if this side is the other plus further edits: going by way of the other adds nothing to the edit distance. */
function passesThroughOther(versions: Versions<Lines>, side: Side): boolean {
  const [base, part, whole] = [versions.base, versions[opposite(side)], versions[side]];
  return distance(base, part) + distance(part, whole) === distance(base, whole);
}

/** True if this side still has a word that the other removed from these lines. */
export function keepsRemovedWord(versions: Versions<Lines>, side: Side): boolean {
  const words = mapVersions(versions, (lines) => new Set(visibleWords(lines).filter(hasWord)));
  return [...words[side]].some((word) => words.base.has(word) && !words[opposite(side)].has(word));
}

/**
 * True if this side rewrote a line that the other deleted. A diff shows `f(1)` to `f(2)` as a deletion and an addition,
 * so it seems to contain the deletion of `f(1)`, but the call is still there.
 */
function rewritesDeleted(versions: Versions<Lines>, side: Side): boolean {
  const other = opposite(side);
  const shared = new Set(versions[other]);
  // By text and not by place, because a diff may pick any of several equal lines.
  const replaced = ({ start, end }: SideEdit): Lines => versions.base.slice(start, end);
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

/** Settles an overlap in which one side has the higher version, or already contains the other's change. */
export function supersedingLines(overlap: Versions<Lines>): Lines | undefined {
  const side = higherSide(joinVersions(overlap)) ?? containingSide(overlap);
  return side && overlap[side];
}
