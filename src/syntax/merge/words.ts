// Checks on the words of a conflict and of its merge, which hold whatever the trees looked like.
import { mapVersions, opposite, SIDES, type Versions } from '../../diff3/versions.js';
import { type Lines, tally } from '../../resolve/lexical/lines.js';
import { memoize } from '../../resolve/memoize.js';

export function countWords(lines: Lines): Map<string, number> {
  return tally(lines.join('').match(/[a-z_\x80-\uffff][\w\x80-\uffff]*/gi) ?? []);
}

const wordsOfFile = /* @__PURE__ */ memoize(countWords);

/** True if the merged `file` lacks a word that a side brought in. Most are in the conflict's own `merged` lines. */
export function losesWord(conflict: Versions<Lines>, merged: Lines, file: Lines): boolean {
  const { base, ...sides } = mapVersions(conflict, countWords);
  const kept = countWords(merged);
  const isLost = (word: string): boolean => !base.has(word) && !kept.has(word) && !wordsOfFile(file).has(word);
  return SIDES.some((side) => [...sides[side].keys()].some(isLost));
}

/**
 * True if both sides brought in one word, and the merge has it more often than either. If ours turns `f(a)` into `g(a)`,
 * and theirs into `c ? g(a) : f(a)`, then theirs has made our change in its own way.
 */
export function repeatsNewWord(conflict: Versions<Lines>, merged: Lines): boolean {
  const { base, ...sides } = mapVersions(conflict, countWords);
  return [...countWords(merged)].some(
    ([word, count]) => !base.has(word) && SIDES.every((side) => (sides[side].get(word) ?? count) < count),
  );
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
