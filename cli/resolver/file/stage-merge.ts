import { type MergeResult, merge, type Range, type Versions } from 'plait-merge';
import { VERSIONS } from '#internal';
import { memo } from '../memo.js';
import { type Lines, sameBytes, slice, toBytes, toLines } from './byte-lines.js';
import { mergeAfresh, type Source, textVersions } from './source.js';
import { mapSides, mapVersions, type Sides } from './versions.js';

/** A file's three versions merged afresh, which shows each conflict whole, however its markers were cut or edited. */
export interface StageMerge {
  readonly result: MergeResult<Uint8Array>;
  readonly versions: Versions<Lines>;
  /** The merged file with every conflict settled for that side. */
  readonly sides: Sides<Lines>;
  /** Where each conflict is in `sides`. */
  readonly places: readonly Sides<Range>[];
}

/** Undefined unless the file has three versions of text. */
export const stageMergeOf = memo((source: Source): StageMerge | undefined => {
  const stages = textVersions(source);
  const fresh = mergeAfresh(source);
  if (!stages || !fresh) return undefined;
  const bytes = mapVersions<Uint8Array>((version) => toBytes(stages[version]));
  // The resolver's lines have no byte order mark, so a file with one is merged again without it.
  const isAsStored = VERSIONS.every((version) => sameBytes(bytes[version], source.contents[version] ?? bytes[version]));
  const result = isAsStored ? fresh : merge(bytes, { path: source.path });
  // The merge converts a version's line endings where a side did.
  const versions = mapVersions<Lines>((version) =>
    sameBytes(result.versions[version], bytes[version]) ? stages[version] : toLines(result.versions[version]),
  );
  const sides = mapSides((): string[] => []);
  const places: Sides<Range>[] = [];
  for (const region of result.regions) {
    const place = mapSides((side) => {
      const taken = region.kind === 'conflict' ? side : region.kind === 'theirs' ? 'theirs' : 'ours';
      const start = sides[side].length;
      for (const line of slice(versions[taken], region[taken])) sides[side].push(line);
      return { start, end: sides[side].length };
    });
    if (region.kind === 'conflict') places.push(place);
  }
  return { result, versions, sides, places };
});
