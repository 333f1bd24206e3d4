// Checks on the words of a conflict and of its merge, which hold whatever the trees looked like.
import { mapVersions, opposite, SIDES, type Versions } from '../../diff3/versions.js';
import { type Lines, tally } from '../../resolve/lexical/lines.js';

export function countWords(lines: Lines): Map<string, number> {
  return tally(lines.join('').match(/[a-z_\x80-\uffff][\w\x80-\uffff]*/gi) ?? []);
}

/** True if the merged file, whose words are `kept`, lacks a word that a side brought in. */
export function losesWord(conflict: Versions<Lines>, kept: ReadonlyMap<string, number>): boolean {
  const { base, ...sides } = mapVersions(conflict, countWords);
  return SIDES.some((side) => [...sides[side].keys()].some((word) => !base.has(word) && !kept.has(word)));
}

/**
 * True if one side replaced a word throughout these lines, and the other wrote it anew. If ours turns `yarn test` into
 * `npm test`, and theirs adds `yarn lint` below, then the new line probably needs the same change.
 */
export function usesReplacedWord(conflict: Versions<Lines>): boolean {
  const counts = mapVersions(conflict, countWords);
  return SIDES.some((side) => {
    const [own, other] = [counts[side], counts[opposite(side)]];
    const replaces = [...own.keys()].some((word) => !counts.base.has(word));
    return replaces && [...counts.base].some(([word, count]) => !own.has(word) && (other.get(word) ?? 0) > count);
  });
}

/** The words and numbers of some lines. It is equal for lines that differ only in spacing and punctuation. */
export function spellingOf(lines: Lines): string {
  return (lines.join('').match(/[\w\x80-\uffff]+/g) ?? []).join();
}

/** False if a side changed only spacing and punctuation. */
export function bothChangeWords(conflict: Versions<Lines>): boolean {
  return SIDES.every((side) => spellingOf(conflict[side]) !== spellingOf(conflict.base));
}
