// Alignments differ over repeated items and moved ones. That decides a merge only where the two sides' changes meet.
import { scratchFlags } from '../align/scratch.js';
import type { RegionTable } from './regions.js';
import { mapVersions, type Versions } from './versions.js';

/** In real histories, alignments never disagreed about a clean merge whose sides' changes were further apart. */
const MAX_GAP = 16;

/** 0, 1, or 2 for more. */
function occurrences(tokens: Int32Array, alphabet: number): Uint8Array {
  const counts = scratchFlags(alphabet);
  for (let i = 0; i < tokens.length; i++) counts[tokens[i]] = counts[tokens[i]] === 0 ? 1 : 2;
  return counts;
}

/**
 * True if a merge is clean, but might not be the same under another alignment: the sides' changes come close, and
 * either only repeated items lie between them or a side moved something.
 */
export function isInDoubt({ kinds, bounds }: RegionTable, tokens: Versions<Int32Array>, alphabet: number): boolean {
  const isGap = (region: number): boolean =>
    kinds[region] === 'stable' &&
    region > 0 &&
    region + 1 < kinds.length &&
    kinds[region - 1] !== kinds[region + 1] &&
    bounds.base[region + 1] - bounds.base[region] <= MAX_GAP;
  if (kinds.includes('conflict') || !kinds.some((_, region) => isGap(region))) return false;

  const { base, ours, theirs } = mapVersions(tokens, (ofVersion) => occurrences(ofVersion, alphabet));
  function holdsUnique(region: number): boolean {
    for (let i = bounds.base[region]; i < bounds.base[region + 1]; i++) {
      const token = tokens.base[i];
      if (base[token] === 1 && ours[token] === 1 && theirs[token] === 1) return true;
    }
    return false;
  }
  return kinds.some((kind, region) =>
    kind === 'stable' ? isGap(region) && !holdsUnique(region) : holdsUnique(region),
  );
}
