import { type MergeResult, merge, type Range, type Versions } from 'plait-merge';
import { VERSIONS } from '#internal';
import { memo } from '../memo.js';
import { LineList, type Lines, sameBytes, slice } from './byte-lines.js';
import { mergeAfresh, type Source, textVersions } from './source.js';
import { linesOfVersions } from './version-lines.js';
import { mapSides, type Sides } from './versions.js';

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
  const bytes = textVersions(source);
  const fresh = mergeAfresh(source);
  if (!bytes || !fresh) return undefined;
  // The resolver's lines have no byte order mark, so a file with one is merged again without it.
  const isAsStored = VERSIONS.every((version) => sameBytes(bytes[version], source.contents[version] ?? bytes[version]));
  const result = isAsStored ? fresh : merge(bytes, { path: source.path });
  const versions = linesOfVersions(result);
  const sides = mapSides(() => new LineList());
  const places: Sides<Range>[] = [];
  for (const region of result.regions) {
    const place = mapSides((side) => {
      const taken = region.kind === 'conflict' ? side : region.kind === 'theirs' ? 'theirs' : 'ours';
      return sides[side].add(slice(versions[taken], region[taken]));
    });
    if (region.kind === 'conflict') places.push(place);
  }
  return { result, versions, sides: mapSides((side) => sides[side].lines), places };
});
