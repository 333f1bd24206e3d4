// Rules see one conflict, but a side may have moved a line into it or out of it, or added the same one elsewhere.
import { mapVersions, trivialSide, VERSIONS } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';
import { keyOf } from '../syntax/keys.js';
import { hasWord, type Lines, tally } from '../syntax/lines.js';

/** Enough of a line to tell it from others. */
const MAX_LENGTH = 300;
/** Starts the identity of a line with a key. No trimmed line starts with it. */
const KEYED = '\n';

function identityOf(line: string): string {
  const text = line.slice(0, MAX_LENGTH).trim();
  const key = keyOf(text);
  return key ? KEYED + key : text.replace(/,$/, '');
}

/**
 * Gives a test for the keys and lines that the merged file has more often than the sides meant: twice although each
 * side has it once, or at all although one side removed it. Lines with no key that a version repeats are left out.
 */
export function findSurplus(file: DecodedFile, merged: Lines): (line: string) => boolean {
  const counts = mapVersions(file.lines, (lines) => tally(lines.map(identityOf)));
  const mergedCounts = tally(merged.map(identityOf));
  return (line) => {
    const identity = identityOf(line);
    const own = mapVersions(counts, (all) => all.get(identity) ?? 0);
    const isTelling =
      identity.startsWith(KEYED) || (hasWord(identity) && VERSIONS.every((version) => own[version] < 2));
    const side = trivialSide(own);
    return isTelling && (mergedCounts.get(identity) ?? 0) > (side ? own[side] : Math.max(own.ours, own.theirs));
  };
}
