import type { Range } from '../../align/range.js';
import { withScratch } from '../../align/scratch.js';
import { isInDoubt } from '../../diff3/doubt.js';
import { findRegions, type Region, type RegionKind, type RegionTable, regionsOf } from '../../diff3/regions.js';
import { mapVersions, VERSIONS, type Version, type Versions } from '../../diff3/versions.js';
import { concatBytes } from '../bytes.js';
import type { TextOptions } from '../types.js';
import { countLines, viewOf } from './scan.js';
import { type Lines, NO_SHARED_ENDS, offsetOf, type Scanner, type SharedEnds } from './scanner/scanner.js';
import { findSharedEnds, scannerFor, tokenizeLines } from './tokenize.js';

/** The regions of three texts, in lines and in bytes. */
export class TextRegionTable implements RegionTable {
  #regions: readonly Region[] | undefined;

  constructor(
    /** The bytes that were merged, already decoded and converted where the format called for it. */
    readonly texts: Versions<Uint8Array>,
    readonly kinds: readonly RegionKind[],
    readonly bounds: Versions<readonly number[]>,
    /** As `bounds`, in bytes. */
    readonly offsets: Versions<readonly number[]>,
    readonly minimal: boolean,
    /** Whether it is clean, but might not be the same under another alignment. */
    readonly isInDoubt = false,
  ) {}

  get regions(): readonly Region[] {
    this.#regions ??= regionsOf(this);
    return this.#regions;
  }

  lineCount(region: number, version: Version): number {
    const bounds = this.bounds[version];
    return bounds[region + 1] - bounds[region];
  }

  byteRange(region: number, version: Version): Range {
    const offsets = this.offsets[version];
    return { start: offsets[region], end: offsets[region + 1] };
  }

  bytes(region: number, version: Version): Uint8Array {
    const offsets = this.offsets[version];
    return this.texts[version].subarray(offsets[region], offsets[region + 1]);
  }
}

/** A region with its bytes. */
export interface Section extends Versions<Uint8Array> {
  readonly kind: RegionKind;
}

/** The texts made of these sections, each of which is a region. */
export function regionsFromSections(sections: readonly Section[]): TextRegionTable {
  const bounds = { base: [0], ours: [0], theirs: [0] };
  const offsets = { base: [0], ours: [0], theirs: [0] };
  sections.forEach((section, region) => {
    for (const version of VERSIONS) {
      bounds[version].push(bounds[version][region] + countLines(viewOf(section[version])));
      offsets[version].push(offsets[version][region] + section[version].length);
    }
  });
  const texts = mapVersions(bounds, (_, version) =>
    sections.length === 1 ? sections[0][version] : concatBytes(sections.map((section) => section[version])),
  );
  return new TextRegionTable(
    texts,
    sections.map(({ kind }) => kind),
    bounds,
    offsets,
    true,
  );
}

/** Undefined if a hunk slid to the edge of the shared tail, because it might slide further. */
function alignBetween(
  texts: Versions<Uint8Array>,
  scanner: Scanner,
  ends: SharedEnds,
  options: TextOptions,
): TextRegionTable | undefined {
  const { lines, alphabet } = tokenizeLines(scanner, ends, options.whitespace);
  const tokens = { base: lines[0].tokens, ours: lines[1].tokens, theirs: lines[2].tokens };
  const inTokens = findRegions(tokens, alphabet, options.algorithm);
  const { kinds, bounds, minimal } = inTokens;
  if (ends.tail > 0 && kinds.at(-1) !== 'stable') return undefined;

  const headLines = scanner.countLines(0, 0, ends.head);
  const tailLines = scanner.countLines(0, texts.base.length - ends.tail, texts.base.length);
  const last = kinds.length;
  // The shared ends join the first and last regions, which are stable.
  function locate(found: ArrayLike<number>, ofText: Lines, length: number): { bounds: number[]; offsets: number[] } {
    const located = { bounds: new Array<number>(last + 1).fill(0), offsets: new Array<number>(last + 1).fill(0) };
    for (let region = 1; region <= last; region++) {
      located.bounds[region] = headLines + found[region] + (region === last ? tailLines : 0);
      located.offsets[region] = region === last ? length : offsetOf(ofText, found[region]);
    }
    return located;
  }
  const base = locate(bounds.base, lines[0], texts.base.length);
  const ours = locate(bounds.ours, lines[1], texts.ours.length);
  const theirs = locate(bounds.theirs, lines[2], texts.theirs.length);
  const inLines = { base: base.bounds, ours: ours.bounds, theirs: theirs.bounds };
  const inBytes = { base: base.offsets, ours: ours.offsets, theirs: theirs.offsets };
  return new TextRegionTable(texts, kinds, inLines, inBytes, minimal, minimal && isInDoubt(inTokens, tokens, alphabet));
}

/** Aligns three texts line by line. */
export function alignTexts(texts: Versions<Uint8Array>, options: TextOptions): TextRegionTable {
  const scanner = scannerFor([texts.base, texts.ours, texts.theirs]);
  // Histogram alignment counts lines all over the file, and ignored white space hides where the shared ends stop.
  const readsAll = options.algorithm === 'histogram' || options.whitespace !== undefined;
  const ends = readsAll ? NO_SHARED_ENDS : findSharedEnds(scanner);
  return (
    withScratch(() => alignBetween(texts, scanner, ends, options)) ??
    (withScratch(() => alignBetween(texts, scanner, { head: ends.head, tail: 0 }, options)) as TextRegionTable)
  );
}
