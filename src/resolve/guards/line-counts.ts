// Rules see one conflict, but a side may have moved a line into it or out of it, or added the same one elsewhere.
import { mapVersions, trivialSide, VERSIONS } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';
import { keyOf } from '../lexical/keys.js';
import { hasWord, type Lines, tally } from '../lexical/lines.js';

/** Lines are compared by this many characters at their start. */
const MAX_LENGTH = 300;
/** Put before a key, so that it cannot equal a whole line: no trimmed line starts with a line feed. */
const KEYED = '\n';

/** What a line is counted under: its key, so that `a = 1` and `a = 2` count together, or else its text. */
function identityOf(line: string): string {
  const text = line.slice(0, MAX_LENGTH).trim();
  const key = keyOf(text);
  return key ? KEYED + key : text.replace(/,$/, '');
}

/**
 * Gives a test for the keys and lines that the merged file has more often than the sides meant: twice although each
 * side has it once, or at all although one side removed it. A line with no key, such as `return;`, is not
 * counted if a version already repeats it.
 */
export function findSurplus(file: DecodedFile, merged: Lines): (line: string) => boolean {
  const counts = mapVersions(file.lines, (lines) => tally(lines.map(identityOf)));
  const mergedCounts = tally(merged.map(identityOf));
  return (line) => {
    const identity = identityOf(line);
    const own = mapVersions(counts, (all) => all.get(identity) ?? 0);
    const isDistinctive =
      identity.startsWith(KEYED) || (hasWord(identity) && VERSIONS.every((version) => own[version] < 2));
    const side = trivialSide(own);
    return isDistinctive && (mergedCounts.get(identity) ?? 0) > (side ? own[side] : Math.max(own.ours, own.theirs));
  };
}
