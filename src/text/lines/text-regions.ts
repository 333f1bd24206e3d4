import type { Range } from '../../align/range.js';
import { type Region, type RegionKind, type RegionTable, regionsOf } from '../../diff3/regions.js';
import { mapVersions, VERSIONS, type Version, type Versions } from '../../diff3/versions.js';
import { concatBytes } from '../bytes.js';
import { countLines, viewOf } from './scan.js';

const NO_BOUNDS: Versions<number[]> = { base: [0], ours: [0], theirs: [0] };
const NO_TEXTS: Versions<Uint8Array> = /* @__PURE__ */ mapVersions(NO_BOUNDS, () => new Uint8Array());

/** The regions of three texts, in lines and in bytes. */
export class TextRegionTable implements RegionTable {
  /** Never used. V8 throws away the code that it compiled for a class whenever no object of it is alive. */
  static readonly idle: TextRegionTable = new TextRegionTable(NO_TEXTS, [], NO_BOUNDS, NO_BOUNDS, true);

  #regions: readonly Region[] | undefined;

  constructor(
    /** The bytes that were merged, already decoded and converted where the format called for it. */
    readonly texts: Versions<Uint8Array>,
    readonly kinds: readonly RegionKind[],
    readonly bounds: Versions<readonly number[]>,
    /** As `bounds`, in bytes. */
    readonly offsets: Versions<readonly number[]>,
    readonly minimal: boolean,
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
