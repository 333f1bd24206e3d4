import { type Algorithm, type MergeResult, merge, type Range, type Side, type Versions } from 'plait-merge';
import { type Lines, sameBytes, toBytes, toLines } from './text.js';

export type Version = keyof Versions<unknown>;
export type Sides<T> = Readonly<Record<Side, T>>;

export const SIDES: readonly Side[] = ['ours', 'theirs'];

export function mapSides<T>(map: (side: Side) => T): Sides<T> {
  return { ours: map('ours'), theirs: map('theirs') };
}

export function mapVersions<T>(map: (version: Version) => T): Versions<T> {
  return { base: map('base'), ...mapSides(map) };
}

export function slice(lines: Lines, { start, end }: Range): Lines {
  return lines.slice(start, end);
}

/** A file's three versions merged afresh, which shows each conflict whole, however its markers were cut or edited. */
export interface StageMerge {
  readonly result: MergeResult<Uint8Array>;
  readonly algorithm: Algorithm;
  readonly versions: Versions<Lines>;
  /** The merged file with every conflict settled for that side. */
  readonly sides: Sides<Lines>;
  /** Where each conflict is in `sides`. */
  readonly places: readonly Sides<Range>[];
}

export function mergeStages(stages: Versions<Lines>, path: string, algorithm: Algorithm): StageMerge {
  const bytes = mapVersions<Uint8Array>((version) => toBytes(stages[version]));
  const result = merge(bytes, { path, algorithm });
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
  return { result, algorithm, versions, sides, places };
}
