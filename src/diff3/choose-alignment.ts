// The one choice of alignment. A merge is aligned by LCS first. `git merge` aligns by histogram, which can pair
// repeated or moved lines differently, so wherever that could change the outcome, histogram decides.
import type { Algorithm } from '../align/align.js';
import { scratchFlags } from '../align/scratch.js';
import { findRegions, type RegionKind, type TokenRegionTable, type TokenVersions } from './regions.js';
import { mapVersions, type Versions } from './versions.js';

/** The alignment that decides what conflicts, and how a conflict is narrowed, unless the caller names another. */
export const CONFLICT_ALGORITHM: Algorithm = 'histogram';

/** In real histories, alignments never disagreed about a clean merge whose sides' changes were more lines apart. */
const MAX_GAP = 16;

/** Counts the tokens of the stable regions, or of the others. A count is 0, 1, or 3 for more. */
function tally(
  counts: Uint8Array,
  tokens: Int32Array,
  kinds: readonly RegionKind[],
  bounds: Int32Array,
  stable: boolean,
): void {
  for (let region = 0; region < kinds.length; region++) {
    if ((kinds[region] === 'stable') !== stable) continue;
    for (let i = bounds[region], end = bounds[region + 1]; i < end; i++) {
      counts[tokens[i]] = (2 * counts[tokens[i]] + 1) & 3;
    }
  }
}

/** How often each version has each token. The stable regions, which are most of a file, are read only once. */
function occurrences({ kinds, bounds }: TokenRegionTable, { tokens, alphabet }: TokenVersions): Versions<Uint8Array> {
  const inStable = scratchFlags(alphabet);
  tally(inStable, tokens.base, kinds, bounds.base, true);
  return mapVersions(tokens, (ofVersion, version) => {
    const counts = scratchFlags(alphabet);
    counts.set(inStable);
    tally(counts, ofVersion, kinds, bounds[version], false);
    return counts;
  });
}

/**
 * True if histogram might merge differently: there is a conflict, or the sides' changes come close and either only
 * repeated lines lie between them or a side moved a line.
 */
function isInDoubt(table: TokenRegionTable, versions: TokenVersions): boolean {
  const { kinds, bounds } = table;
  if (kinds.includes('conflict')) return true;
  const isShortGap = (region: number): boolean =>
    kinds[region] === 'stable' &&
    region > 0 &&
    region + 1 < kinds.length &&
    kinds[region - 1] !== kinds[region + 1] &&
    bounds.base[region + 1] - bounds.base[region] <= MAX_GAP;
  if (!kinds.some((_, region) => isShortGap(region))) return false;

  const { base, ours, theirs } = occurrences(table, versions);
  function someLineIn(region: number, test: (token: number) => boolean): boolean {
    for (let i = bounds.base[region]; i < bounds.base[region + 1]; i++) if (test(versions.tokens.base[i])) return true;
    return false;
  }
  const isUnique = (token: number): boolean => base[token] === 1 && ours[token] === 1 && theirs[token] === 1;
  return kinds.some((kind, region) => {
    if (kind === 'stable') return isShortGap(region) && !someLineIn(region, isUnique);
    // A side that removed the base's only copy of a line here, and still has the line, moved it.
    const isMoved = (token: number): boolean =>
      base[token] === 1 && ((kind !== 'theirs' && ours[token] === 1) || (kind !== 'ours' && theirs[token] === 1));
    return someLineIn(region, isMoved);
  });
}

/** The regions by `algorithm`; with none, by LCS where that is not in doubt, and otherwise by histogram. */
export function alignVersions(versions: TokenVersions, algorithm: Algorithm | undefined): TokenRegionTable {
  const first = findRegions(versions, algorithm ?? 'lcs');
  if (algorithm || !isInDoubt(first, versions)) return first;
  const second = findRegions(versions, CONFLICT_ALGORITHM);
  return { ...second, minimal: first.minimal && second.edits === first.edits };
}

/**
 * As `alignVersions`, for versions whose shared start and end were left out. Undefined where that takes histogram,
 * which counts lines all over the file.
 */
export function alignExcerpts(excerpts: TokenVersions, algorithm: Algorithm | undefined): TokenRegionTable | undefined {
  if (algorithm === 'histogram') return undefined;
  const table = findRegions(excerpts, 'lcs');
  return algorithm || !isInDoubt(table, excerpts) ? table : undefined;
}
