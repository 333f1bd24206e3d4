// Two changes can each be right, and together refer to something that is gone.
import { mapVersions, opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import type { LineConflict } from '../line-conflict.js';
import { once } from '../once.js';
import { type Lines, tally } from '../syntax/lines.js';

type Counts = Versions<Map<string, number>>;

const countNames = /* @__PURE__ */ once(
  (versions: Versions<Lines>): Counts =>
    mapVersions(versions, (lines) => tally(lines.join('').match(/\b(?!(?:true|false)\b)[a-z_]\w*/gi) ?? [])),
);

function usesAdded(counts: Counts, side: Side, name: string): number {
  return (counts[side].get(name) ?? 0) - (counts.base.get(name) ?? 0);
}

/** True if one side removed a name of these lines from the whole file, and the other moved it or uses it anew. */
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
