// Cautions that come from how much a side changed. Two changes may fit together, and one still be out of date.
import { mapVersions, opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { type Lines, tally } from '../../resolve/lexical/lines.js';
import type { Finding } from './findings.js';
import { bothChangeWords, countWords, spellingOf } from './words.js';

type Counts = ReadonlyMap<string, number>;

/** A change to this many lines may be a pattern, which the other side's new lines should follow. */
const MIN_PATTERN_LINES = 2;
/** A side that removed and added more lines than this in one conflict has rewritten it. */
const MAX_EDITED_LINES = 6;
/** A side has reworked a file if it took out more than this many of its words, and more than this share of them. */
const MAX_REMOVED_WORDS = 100;
const MAX_REMOVED_SHARE = 0.1;
/** A side is retiring a word if it took out this many of its uses, and at least half. */
const MIN_RETIRED_USES = 3;

/** How many of the items counted in `from` are missing in `to`. */
function countMissing(from: Counts, to: Counts = new Map()): number {
  return [...from].reduce((sum, [item, count]) => sum + Math.max(0, count - (to.get(item) ?? 0)), 0);
}

function reworksFile(fileWords: Versions<Counts>, side: Side): boolean {
  const removed = countMissing(fileWords.base, fileWords[side]);
  return removed > MAX_REMOVED_WORDS && removed > MAX_REMOVED_SHARE * countMissing(fileWords.base);
}

/** True if the other side's lines have a new use of a word that `side` is replacing throughout the file. */
function usesRetiredWord(words: Versions<Counts>, fileWords: Versions<Counts>, side: Side): boolean {
  const isRetired = (word: string): boolean => {
    const [before, after] = [fileWords.base.get(word) ?? 0, fileWords[side].get(word) ?? 0];
    return before - after >= MIN_RETIRED_USES && after <= before / 2;
  };
  return (
    countMissing(words[side], words.base) > 0 &&
    [...words[opposite(side)]].some(([word, count]) => count > (words.base.get(word) ?? 0) && isRetired(word))
  );
}

/** Gives the cautions about a conflict of the file, from its merged lines and what was found in merging them. */
export function cautionFinder(
  file: Versions<Lines>,
): (conflict: Versions<Lines>, merged: Lines, findings: readonly Finding[]) => Finding[] {
  const fileWords = mapVersions(file, countWords);
  return (conflict, merged, findings) => {
    // Nothing is combined if one side only reformatted, or already has the other's change.
    const isOneSide = SIDES.some((side) => spellingOf(conflict[side]) === spellingOf(merged));
    if (isOneSide || !bothChangeWords(conflict) || findings.includes('moved') || findings.includes('version'))
      return [];
    const words = mapVersions(conflict, countWords);
    const lines = mapVersions(conflict, (own) => tally(own.map((line) => spellingOf([line])).filter(Boolean)));
    const bothAdd = findings.includes('added') || findings.includes('sorted');
    return SIDES.flatMap((side): Finding[] => {
      const [removed, added] = [countMissing(lines.base, lines[side]), countMissing(lines[side], lines.base)];
      const otherAdds = countMissing(lines[opposite(side)]) > countMissing(lines.base);
      if (removed >= MIN_PATTERN_LINES && (bothAdd || (otherAdds && added >= MIN_PATTERN_LINES))) return ['pattern'];
      if (removed > 0 && added > 0 && removed + added > MAX_EDITED_LINES) return ['extensive'];
      if (usesRetiredWord(words, fileWords, side)) return ['retired'];
      return reworksFile(fileWords, side) ? ['reworked'] : [];
    });
  };
}
