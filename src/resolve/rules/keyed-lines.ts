import { mapVersions, VERSIONS } from '../../diff3/versions.js';
import { combineEntries, type Entry, type MergedEntries } from '../combine/entries.js';
import { usesRemovedName } from '../guards/removed-names.js';
import { linesStandAlone } from '../lexical/formats.js';
import { exclusiveValueOf, keyOf } from '../lexical/keys.js';
import { indentOf, type Lines } from '../lexical/lines.js';
import { higherSide } from '../lexical/version-numbers.js';
import { type LineConflict, type LineProposal, surroundings } from '../line-conflict.js';

/** A comma or a line continuation, and the line's ending. */
const SEPARATOR = /(?:,| ?\\)?\r?\n$/;
/** A name, path or string alone on its line, perhaps after a bullet. */
const BARE_ITEM = /^(?:[-*] )?[^\s()[\]{}<>;]+$/;
/** How many lines before and after the conflict are read to see whether the list is sorted. */
const NEIGHBOURS = 3;
const MIN_SORTED_KEYS = 5;

function separatorOf(line: string): string {
  return SEPARATOR.exec(line)?.[0] ?? '';
}

function isSelfContained(text: string): boolean {
  return text.split(/[([{]/).length === text.split(/[)\]}]/).length && !/[:=]$/.test(text);
}

/** The entries that the lines start with, up to the first line that is not an entry. */
function leadingEntries(lines: Lines, indent: string): Entry[] {
  const entries: Entry[] = [];
  for (const line of lines) {
    const text = line.replace(SEPARATOR, '');
    const item = text.trim();
    const isListed = line.trimEnd().endsWith(',') || BARE_ITEM.test(item);
    const key = keyOf(item) ?? (isListed ? item : undefined);
    if (!key || indentOf(line) !== indent || !isSelfContained(item)) break;
    // Without quotes and semicolons, a name sorts before the longer names that start with it.
    entries.push({ key: key.replace(/["';]/g, ''), text });
  }
  return entries;
}

/** The separator between entries, and the one after the last entry. Undefined if the lines use several between them. */
function separatorsOf(conflict: LineConflict): { inner: string; last: string } | undefined {
  const all = VERSIONS.map((version) => conflict[version].map(separatorOf));
  const inner = new Set(all.flatMap((separators) => separators.slice(0, -1)));
  const lasts = all.flatMap((separators) => separators.slice(-1));
  const last = lasts.find((separator) => separator !== lasts[0]) ?? lasts[0];
  return inner.size > 1 ? undefined : { inner: [...inner][0] ?? last, last };
}

/** True if the sides added different entries that import the same name, or have the same number. */
function additionsClash({ base, ours, theirs }: LineConflict): boolean {
  const inBase = new Set(base.map(exclusiveValueOf));
  const inOurs = new Map(ours.map((line) => [exclusiveValueOf(line), line]));
  return theirs.some((line) => {
    const value = exclusiveValueOf(line);
    return value && !inBase.has(value) && (inOurs.get(value) ?? line) !== line;
  });
}

function isSafeToApply(conflict: LineConflict, merged: MergedEntries): boolean {
  // Elsewhere, lines that look like entries may be steps, arguments or values whose place has meaning.
  return (
    linesStandAlone(conflict) &&
    !merged.guessesOrder &&
    !merged.dropsChange &&
    !additionsClash(conflict) &&
    !usesRemovedName(conflict)
  );
}

/** Every line is an import, a setting or an item of a list, so lines can be matched by key wherever they are. */
export function keyedLines(conflict: LineConflict): LineProposal | undefined {
  const indent = indentOf(conflict.ours[0] ?? conflict.theirs[0] ?? '');
  const entries = mapVersions(conflict, (lines) => leadingEntries(lines, indent));
  const separators = separatorsOf(conflict);
  const { before, after } = surroundings(conflict, NEIGHBOURS);
  const lastEntryContinues = indentOf(after[0] ?? '').length > indent.length;
  if (
    !separators ||
    lastEntryContinues ||
    VERSIONS.some((version) => entries[version].length < conflict[version].length)
  ) {
    return undefined;
  }
  const keysOf = (lines: Lines): string[] => leadingEntries(lines, indent).map(({ key }) => key);
  const merged = combineEntries(entries, {
    before: keysOf(before.toReversed()).reverse(),
    after: keysOf(after),
    minSorted: MIN_SORTED_KEYS,
    settle(texts) {
      const side = higherSide(texts);
      return side && texts[side];
    },
  });
  if (!merged) return undefined;
  const { texts, dropsChange } = merged;
  return {
    lines: texts.map((text, at) => text + (at < texts.length - 1 ? separators.inner : separators.last)),
    reason: `Merged as a list, entry by entry${dropsChange ? "; this may drop one side's edit" : ''}.`,
    auto: isSafeToApply(conflict, merged),
  };
}
