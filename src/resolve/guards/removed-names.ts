// Two changes can each be right and together be wrong, as when one side removes an import that the other starts to use.
import { mapVersions, opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { type Lines, tally } from '../lexical/lines.js';
import type { LineConflict } from '../line-conflict.js';
import { memoize } from '../memoize.js';

type Counts = Versions<Map<string, number>>;

const countNames = /* @__PURE__ */ memoize(
  (versions: Versions<Lines>): Counts =>
    mapVersions(versions, (lines) => tally(lines.join('').match(/\b(?!(?:true|false)\b)[a-z_]\w*/gi) ?? [])),
);

function usesAdded(counts: Counts, side: Side, name: string): number {
  return (counts[side].get(name) ?? 0) - (counts.base.get(name) ?? 0);
}

/** True if a name in the conflict is gone from one side's whole file, and the other added or moved a use of it. */
export function usesRemovedName(conflict: LineConflict): boolean {
  const [here, inFile] = [countNames(conflict), countNames(conflict.file.lines)];
  return SIDES.some((side) =>
    [...here.base.keys(), ...here[side].keys()].some((name) => {
      const addedHere = usesAdded(here, side, name);
      const addedElsewhere = usesAdded(inFile, side, name) - addedHere;
      const isRemoved = inFile.base.has(name) && !inFile[opposite(side)].has(name);
      return isRemoved && (addedHere > 0 || addedElsewhere > 0);
    }),
  );
}
