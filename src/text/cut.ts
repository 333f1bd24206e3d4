import { withScratch } from '../align/scratch.js';
import { findRegions, type Region, type RegionKind } from '../diff3/regions.js';
import { mapVersions, type Versions } from '../diff3/versions.js';
import type { Cut } from './draft.js';
import { countLines, viewOf } from './scan.js';
import { findSharedEnds, NO_SHARED_ENDS, type SharedEnds, tokenizeLines } from './tokenize.js';
import type { TextOptions } from './types.js';

/** Builds a cut from the end of each region in turn. Stable regions that meet become one. */
export class CutBuilder {
  private readonly regions: Region[] = [];
  private readonly offsets: Versions<number[]> = { base: [0], ours: [0], theirs: [0] };

  get count(): number {
    return this.regions.length;
  }

  /** Adds the region that ends at these lines and at these bytes. */
  add(kind: RegionKind, lines: Versions<number>, bytes: Versions<number>): void {
    const { regions, offsets } = this;
    if (kind === 'stable' && regions.at(-1)?.kind === 'stable') regions.pop();
    const previous = regions.at(-1);
    regions.push({
      kind,
      base: { start: previous?.base.end ?? 0, end: lines.base },
      ours: { start: previous?.ours.end ?? 0, end: lines.ours },
      theirs: { start: previous?.theirs.end ?? 0, end: lines.theirs },
    });
    offsets.base[regions.length] = bytes.base;
    offsets.ours[regions.length] = bytes.ours;
    offsets.theirs[regions.length] = bytes.theirs;
  }

  finish(texts: Versions<Uint8Array>, minimal: boolean): Cut {
    return { texts, regions: this.regions, offsets: this.offsets, minimal };
  }
}

/** Undefined if a hunk slid to the edge of the shared tail, because it might slide further. */
function cutBetween(texts: Versions<Uint8Array>, ends: SharedEnds, options: TextOptions): Cut | undefined {
  const { lines, alphabet } = tokenizeLines([texts.base, texts.ours, texts.theirs], ends, options.whitespace);
  const [base, ours, theirs] = lines;
  const tokens = { base: base.tokens, ours: ours.tokens, theirs: theirs.tokens };
  const { regions, minimal } = findRegions(tokens, alphabet, options.algorithm);
  if (ends.tail > 0 && regions.at(-1)?.kind !== 'stable') return undefined;

  const view = viewOf(texts.base);
  const headLines = countLines(view, 0, ends.head);
  const builder = new CutBuilder();
  if (ends.head > 0)
    builder.add(
      'stable',
      mapVersions(texts, () => headLines),
      mapVersions(texts, () => ends.head),
    );
  for (const region of regions) {
    builder.add(
      region.kind,
      { base: headLines + region.base.end, ours: headLines + region.ours.end, theirs: headLines + region.theirs.end },
      {
        base: base.starts[region.base.end],
        ours: ours.starts[region.ours.end],
        theirs: theirs.starts[region.theirs.end],
      },
    );
  }
  if (ends.tail > 0) {
    const sharedLines = headLines + countLines(view, texts.base.length - ends.tail);
    builder.add(
      'stable',
      mapVersions(tokens, ({ length }) => sharedLines + length),
      mapVersions(texts, ({ length }) => length),
    );
  }
  return builder.finish(texts, minimal);
}

/** Aligns three texts line by line. */
export function cutIntoRegions(texts: Versions<Uint8Array>, options: TextOptions): Cut {
  // Histogram alignment counts lines all over the file, and ignored white space hides where the shared ends stop.
  const readsAll = options.algorithm === 'histogram' || options.whitespace !== undefined;
  const ends = readsAll ? NO_SHARED_ENDS : findSharedEnds([texts.base, texts.ours, texts.theirs]);
  return (
    withScratch(() => cutBetween(texts, ends, options)) ??
    (withScratch(() => cutBetween(texts, { head: ends.head, tail: 0 }, options)) as Cut)
  );
}

/** The texts as a single region. */
export function uncut(texts: Versions<Uint8Array>, kind: RegionKind): Cut {
  const builder = new CutBuilder();
  builder.add(
    kind,
    mapVersions(texts, (text) => countLines(viewOf(text))),
    mapVersions(texts, ({ length }) => length),
  );
  return builder.finish(texts, true);
}
