// Cautions that come from how much a side changed. Two changes may fit together, and one still be out of date.
import { mapVersions, opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { type DecodedFile, linesIn } from '../../resolve/decoded-file.js';
import { isBlank, type Lines, tally, withoutWhiteSpace } from '../../resolve/lexical/lines.js';
import { memoize } from '../../resolve/memoize.js';
import type { Finding } from './findings.js';
import { bothChangeWords, countWords, repeatsNewWord, spellingOf } from './words.js';

type Counts = ReadonlyMap<string, number>;

/** A change to this many lines may be a pattern, which the other side's new lines should follow. */
const MIN_PATTERN_LINES = 2;
/** A side that removed and added more lines than this in one conflict has rewritten it. */
const MAX_EDITED_LINES = 6;
/** A side has reworked a file if it removed and added this many lines in all, and more than this share of the base's. */
const MIN_REWORKED_LINES = 30;
const MAX_CHANGED_SHARE = 0.2;
/** A side is retiring a word if it took out this many of its uses, and at least half. */
const MIN_RETIRED_USES = 3;

/** How many of the items counted in `from` are missing in `to`. */
function countMissing(from: Counts, to: Counts = new Map()): number {
  return [...from].reduce((sum, [item, count]) => sum + Math.max(0, count - (to.get(item) ?? 0)), 0);
}

/** Each version's lines, but for those that no side changed. */
const changedLinesOf = /* @__PURE__ */ memoize((file: DecodedFile) => {
  const changed = file.regions.filter(({ kind }) => kind !== 'stable');
  return mapVersions(file.lines, (_, version) => changed.flatMap((region) => linesIn(file, region, version)));
});

/** Moved lines and new spacing do not count. New quotes and wrapping do, since the other side's lines need them too. */
const reworkersOf = /* @__PURE__ */ memoize((file: DecodedFile): Side[] => {
  const { base, ...sides } = mapVersions(changedLinesOf(file), (lines) =>
    tally(lines.map((line) => withoutWhiteSpace([line])).filter(Boolean)),
  );
  return SIDES.filter((side) => {
    const changed = countMissing(base, sides[side]) + countMissing(sides[side], base);
    return (
      changed >= MIN_REWORKED_LINES &&
      changed > MAX_CHANGED_SHARE * file.lines.base.filter((line) => !isBlank(line)).length
    );
  });
});

const changedWordsOf = /* @__PURE__ */ memoize((file: DecodedFile) => mapVersions(changedLinesOf(file), countWords));
const baseWordsOf = /* @__PURE__ */ memoize((file: DecodedFile) => countWords(file.lines.base));

/** True if the other side's lines have a new use of a word that `side` is replacing throughout the file. */
function usesRetiredWord(file: DecodedFile, words: Versions<Counts>, side: Side): boolean {
  const changed = changedWordsOf(file);
  const isRetired = (word: string): boolean => {
    const removed = (changed.base.get(word) ?? 0) - (changed[side].get(word) ?? 0);
    return removed >= MIN_RETIRED_USES && 2 * removed >= (baseWordsOf(file).get(word) ?? 0);
  };
  return (
    countMissing(words[side], words.base) > 0 &&
    [...words[opposite(side)]].some(([word, count]) => count > (words.base.get(word) ?? 0) && isRetired(word))
  );
}

/** The cautions about a conflict, from its merged lines and what was found in merging them. */
export function cautionsAbout(
  file: DecodedFile,
  { conflict, merged, findings }: { conflict: Versions<Lines>; merged: Lines; findings: readonly Finding[] },
): Finding[] {
  if (findings.includes('version')) return [];
  if (reworkersOf(file).some((side) => withoutWhiteSpace(conflict[side]) !== withoutWhiteSpace(merged))) {
    return ['reworked'];
  }
  // Nothing is combined if one side only reformatted, or already has the other's change.
  const isOneSide = SIDES.some((side) => spellingOf(conflict[side]) === spellingOf(merged));
  if (isOneSide || !bothChangeWords(conflict)) return [];
  if (findings.includes('moved')) return repeatsNewWord(conflict, merged) ? ['overlapping'] : [];
  const words = mapVersions(conflict, countWords);
  const lines = mapVersions(conflict, (own) => tally(own.map((line) => spellingOf([line])).filter(Boolean)));
  const bothAdd = findings.includes('added') || findings.includes('sorted');
  return SIDES.flatMap((side): Finding[] => {
    const [removed, added] = [countMissing(lines.base, lines[side]), countMissing(lines[side], lines.base)];
    const otherAdds = countMissing(lines[opposite(side)]) > countMissing(lines.base);
    if (removed >= MIN_PATTERN_LINES && (bothAdd || (otherAdds && added >= MIN_PATTERN_LINES))) return ['pattern'];
    if (removed > 0 && added > 0 && removed + added > MAX_EDITED_LINES) return ['extensive'];
    return usesRetiredWord(file, words, side) ? ['retired'] : [];
  });
}
