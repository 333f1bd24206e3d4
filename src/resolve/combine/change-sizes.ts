import { mapVersions, type Side, type Versions } from '../../diff3/versions.js';
import { distance, type Lines, visibleWords } from '../lexical/lines.js';
import { memoize } from '../memoize.js';
import { isShortEnoughForWords } from './words.js';

/** Counts of the words that were added and removed; in a long conflict, of the lines. */
export interface ChangeSizes extends Record<Side, number> {
  /** The changes that both sides made. */
  readonly shared: number;
  /** The side that changed more, or else theirs, which is what the merge brings in. */
  readonly larger: Side;
}

export const changeSizesOf = /* @__PURE__ */ memoize((conflict: Versions<Lines>): ChangeSizes => {
  const items = isShortEnoughForWords(conflict) ? mapVersions(conflict, visibleWords) : conflict;
  const [ours, theirs] = [distance(items.base, items.ours), distance(items.base, items.theirs)];
  const shared = (ours + theirs - distance(items.ours, items.theirs)) / 2;
  return { ours, theirs, shared, larger: ours > theirs ? 'ours' : 'theirs' };
});
