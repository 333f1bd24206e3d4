import { alignExcerpts, alignVersions } from '../../diff3/choose-alignment.js';
import type { RegionTable, TokenVersions } from '../../diff3/regions.js';
import type { Versions } from '../../diff3/versions.js';
import type { TextOptions } from '../types.js';
import { type Lines, offsetOf, type Scanner, type Tokenized } from './scanner/scanner.js';
import { TextRegionTable } from './text-regions.js';
import { findSharedEnds, tokenizeWhole, withScanner } from './tokenize.js';

/**
 * The shared ends are skipped only when they are at least this share of the base. A merge that turns out to need the
 * whole file then reads little of it twice, and every other merge reads its lines once.
 */
const MIN_SKIPPED_SHARE = 0.75;

/** How much of each text is shared, and was left out, before and after the lines that were aligned. */
interface LeftOut {
  readonly headLines: number;
  readonly tailLines: number;
  readonly tailBytes: number;
}

const NOTHING_LEFT_OUT: LeftOut = { headLines: 0, tailLines: 0, tailBytes: 0 };

function tokenVersions({ lines, alphabet }: Tokenized): TokenVersions {
  return { tokens: { base: lines[0].tokens, ours: lines[1].tokens, theirs: lines[2].tokens }, alphabet };
}

function lineBounds(bounds: ArrayLike<number>, last: number, { headLines, tailLines }: LeftOut): number[] {
  const inText = new Array<number>(last + 1);
  inText[0] = 0;
  for (let region = 1; region <= last; region++) inText[region] = headLines + bounds[region];
  inText[last] += tailLines;
  return inText;
}

function byteBounds(bounds: ArrayLike<number>, last: number, lines: Lines, { tailBytes }: LeftOut): number[] {
  const inText = new Array<number>(last + 1);
  inText[0] = 0;
  for (let region = 1; region <= last; region++) inText[region] = offsetOf(lines, bounds[region]);
  inText[last] += tailBytes;
  return inText;
}

/** Finds the regions in the whole texts. What was left out joins the first and last regions, both stable. */
function locateRegions(
  texts: Versions<Uint8Array>,
  { lines }: Tokenized,
  { kinds, bounds, minimal }: RegionTable,
  leftOut: LeftOut,
): TextRegionTable {
  const last = kinds.length;
  const inLines = {
    base: lineBounds(bounds.base, last, leftOut),
    ours: lineBounds(bounds.ours, last, leftOut),
    theirs: lineBounds(bounds.theirs, last, leftOut),
  };
  const inBytes = {
    base: byteBounds(bounds.base, last, lines[0], leftOut),
    ours: byteBounds(bounds.ours, last, lines[1], leftOut),
    theirs: byteBounds(bounds.theirs, last, lines[2], leftOut),
  };
  return new TextRegionTable(texts, kinds, inLines, inBytes, minimal);
}

/** Aligns only the lines between the shared ends. Undefined if that saves little, or if the whole texts are needed. */
function alignMiddle(texts: Versions<Uint8Array>, scanner: Scanner, options: TextOptions): TextRegionTable | undefined {
  // The shared ends are found by bytes, so ignored white space hides where they stop.
  if (options.whitespace) return undefined;
  const ends = findSharedEnds(scanner);
  if (ends.head + ends.tail <= MIN_SKIPPED_SHARE * texts.base.length) return undefined;
  const excerpts = scanner.tokenize(ends);
  const table = alignExcerpts(tokenVersions(excerpts), options.algorithm);
  // A hunk that slid down to the shared tail might slide further.
  if (!table || (ends.tail > 0 && table.kinds.at(-1) !== 'stable')) return undefined;
  const headLines = scanner.countLines(0, 0, ends.head);
  const tailLines = scanner.countLines(0, texts.base.length - ends.tail, texts.base.length);
  return locateRegions(texts, excerpts, table, { headLines, tailLines, tailBytes: ends.tail });
}

function alignWhole(texts: Versions<Uint8Array>, scanner: Scanner, options: TextOptions): TextRegionTable {
  const whole = tokenizeWhole(scanner, options.whitespace);
  return locateRegions(texts, whole, alignVersions(tokenVersions(whole), options.algorithm), NOTHING_LEFT_OUT);
}

/** Aligns three texts line by line. */
export function alignTexts(texts: Versions<Uint8Array>, options: TextOptions): TextRegionTable {
  return withScanner(
    [texts.base, texts.ours, texts.theirs],
    (scanner) => alignMiddle(texts, scanner, options) ?? alignWhole(texts, scanner, options),
  );
}
