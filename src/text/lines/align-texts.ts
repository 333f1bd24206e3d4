import { alignExcerpts, alignVersions } from '../../diff3/choose-alignment.js';
import type { RegionTable, TokenVersions } from '../../diff3/regions.js';
import { mapVersions, type Versions } from '../../diff3/versions.js';
import type { TextOptions } from '../types.js';
import { type Lines, NO_SHARED_ENDS, offsetOf, type Scanner, type SharedEnds } from './scanner/scanner.js';
import { TextRegionTable } from './text-regions.js';
import { findSharedEnds, tokenizeLines, withScanner } from './tokenize.js';

/**
 * The shared ends are skipped only when they are at least this share of the base. A merge that turns out to need the
 * whole file then reads little of it twice, and every other merge reads its lines once.
 */
const MIN_SKIPPED_SHARE = 0.75;

/** The lines of three texts between their shared ends. */
interface Excerpts extends TokenVersions {
  readonly ends: SharedEnds;
  readonly lines: Versions<Lines>;
}

function readExcerpts(scanner: Scanner, ends: SharedEnds, { whitespace }: TextOptions): Excerpts {
  const {
    lines: [base, ours, theirs],
    alphabet,
  } = tokenizeLines(scanner, ends, whitespace);
  const tokens = { base: base.tokens, ours: ours.tokens, theirs: theirs.tokens };
  return { ends, lines: { base, ours, theirs }, tokens, alphabet };
}

/** Finds the excerpts' regions in the whole texts. The shared ends join the first and last regions, both stable. */
function locateRegions(
  texts: Versions<Uint8Array>,
  scanner: Scanner,
  { ends, lines }: Excerpts,
  { kinds, bounds, minimal }: RegionTable,
): TextRegionTable {
  const headLines = scanner.countLines(0, 0, ends.head);
  const tailLines = scanner.countLines(0, texts.base.length - ends.tail, texts.base.length);
  const last = kinds.length;
  const inLines = mapVersions(bounds, (inExcerpt) => {
    const inText = [0];
    for (let region = 1; region <= last; region++) inText.push(headLines + inExcerpt[region]);
    inText[last] += tailLines;
    return inText;
  });
  const inBytes = mapVersions(bounds, (inExcerpt, version) => {
    const inText = [0];
    for (let region = 1; region <= last; region++) inText.push(offsetOf(lines[version], inExcerpt[region]));
    inText[last] += ends.tail;
    return inText;
  });
  return new TextRegionTable(texts, kinds, inLines, inBytes, minimal);
}

/** Aligns only the lines between the shared ends. Undefined if that saves little, or if the whole texts are needed. */
function alignMiddle(texts: Versions<Uint8Array>, scanner: Scanner, options: TextOptions): TextRegionTable | undefined {
  // The shared ends are found by bytes, so ignored white space hides where they stop.
  if (options.whitespace) return undefined;
  const ends = findSharedEnds(scanner);
  if (ends.head + ends.tail <= MIN_SKIPPED_SHARE * texts.base.length) return undefined;
  const excerpts = readExcerpts(scanner, ends, options);
  const table = alignExcerpts(excerpts, options.algorithm);
  // A hunk that slid down to the shared tail might slide further.
  if (!table || (ends.tail > 0 && table.kinds.at(-1) !== 'stable')) return undefined;
  return locateRegions(texts, scanner, excerpts, table);
}

function alignWhole(texts: Versions<Uint8Array>, scanner: Scanner, options: TextOptions): TextRegionTable {
  const whole = readExcerpts(scanner, NO_SHARED_ENDS, options);
  return locateRegions(texts, scanner, whole, alignVersions(whole, options.algorithm));
}

/** Aligns three texts line by line. */
export function alignTexts(texts: Versions<Uint8Array>, options: TextOptions): TextRegionTable {
  return withScanner(
    [texts.base, texts.ours, texts.theirs],
    (scanner) => alignMiddle(texts, scanner, options) ?? alignWhole(texts, scanner, options),
  );
}
