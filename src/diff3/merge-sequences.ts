import { intern, isArrayLike } from '../align/intern.js';
import { withScratch } from '../align/scratch.js';
import { checkDiffOptions, type DiffOptions } from '../align/sequences.js';
import { checkType, invalidArgument } from '../arguments.js';
import { alignVersions } from './choose-alignment.js';
import { type Region, regionsOf, takenSide } from './regions.js';
import { mapVersions, VERSIONS, type Version, type Versions } from './versions.js';

/** The outcome of merging three arrays. */
export interface SequenceMerge<T> {
  readonly clean: boolean;
  /** The merged items; undefined while there are conflicts, because arrays have no markers. */
  readonly content: T[] | undefined;
  /** Every item of all three versions, in order. */
  readonly regions: readonly Region[];
  /** The items of each region of kind `conflict`, in order. */
  readonly conflicts: readonly (Versions<T[]> & { readonly ranges: Region })[];
  /** False when the alignment may not be minimal. */
  readonly minimal: boolean;
}

/** Merges arrays of anything as `merge` merges lines. Of items with the same `key`, ours is kept. */
export function mergeSequences<T>(versions: Versions<ArrayLike<T>>, options: DiffOptions<T> = {}): SequenceMerge<T> {
  checkType('versions', versions, 'object');
  for (const version of VERSIONS) {
    if (!isArrayLike(versions[version])) throw invalidArgument(version, 'an array', versions[version]);
  }
  checkDiffOptions(options);

  const { regions, minimal } = withScratch(() => {
    const { tokens, alphabet } = intern([versions.base, versions.ours, versions.theirs], options.key);
    const [base, ours, theirs] = tokens;
    const table = alignVersions({ tokens: { base, ours, theirs }, alphabet }, options.algorithm);
    return { regions: regionsOf(table), minimal: table.minimal };
  });
  const itemsIn = (region: Region, version: Version): T[] =>
    Array.prototype.slice.call(versions[version], region[version].start, region[version].end);
  const conflicts = regions
    .filter((region) => region.kind === 'conflict')
    .map((region) => ({ ...mapVersions(versions, (_, version) => itemsIn(region, version)), ranges: region }));
  const clean = conflicts.length === 0;
  const content = clean ? regions.flatMap((region) => itemsIn(region, takenSide(region))) : undefined;
  return { clean, content, regions, conflicts, minimal };
}
