import type { RegionKind } from '../../diff3/regions.js';
import { trivialSide, VERSIONS, type Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import { equalBytes, isBinary } from '../bytes.js';
import { detectEncoding, isUtf16 } from '../encoding/encoding.js';
import { firstEnding, hasOtherEnding } from '../encoding/line-endings.js';
import { MAX_TEXT_MIB } from '../encoding/text-file.js';
import { type Decoded, unifyEncodings, unifyEndings } from '../encoding/unify-formats.js';
import { alignTexts } from '../lines/align-texts.js';
import { viewOf } from '../lines/scan.js';
import { regionsFromSections } from '../lines/text-regions.js';
import type { TextOptions } from '../types.js';
import type { FileMerge, Note } from './file-merge.js';

export function checkTextLength(name: string, length: number): void {
  if (length > MAX_TEXT_MIB * 2 ** 20) {
    const message = `The ${name} text is over ${MAX_TEXT_MIB} MiB, too large to merge by lines. Take one side whole.`;
    throw new PlaitError('too-large', message);
  }
}

function wholeKind(files: Versions<Uint8Array>): RegionKind {
  const side = trivialSide(files, equalBytes);
  if (!side) return 'conflict';
  if (!equalBytes(files.ours, files.theirs)) return side;
  return equalBytes(files.base, files.ours) ? 'stable' : 'same';
}

/** Merges files whose lines cannot be merged, by taking one side whole. With no `cause`, they are binary. */
export function mergeWhole(files: Versions<Uint8Array>, options: TextOptions, cause?: Note): FileMerge {
  const kind = wholeKind(files);
  const isConflict = kind === 'conflict';
  const isFavored = isConflict && (options.favor === 'ours' || options.favor === 'theirs');
  return {
    table: regionsFromSections([{ ...files, kind }]),
    // `union` does not apply: two binary files joined end to end are not a valid file.
    options: isFavored ? options : { ...options, favor: undefined },
    encoding: 'bytes',
    notes: isConflict && cause ? [cause] : [],
    wholeSide: kind === 'theirs' || (isFavored && options.favor === 'theirs') ? 'theirs' : 'ours',
    binary: !cause,
  };
}

function mergeLines({ texts, encoding, notes }: Decoded, options: TextOptions): FileMerge {
  const table = alignTexts(texts, options);
  // As in git, a side that changed only ignored white space gives way to the other side as it is.
  const oursGivesWay =
    options.whitespace !== undefined &&
    table.kinds.every((kind) => kind === 'stable' || kind === 'theirs') &&
    !equalBytes(texts.base, texts.theirs);
  return { table, options, encoding, notes, wholeSide: oursGivesWay ? 'theirs' : undefined };
}

/** Encodings and line endings are converted only where git would conflict, which it never does with `favor`. */
function mayConvert({ table, options }: FileMerge): boolean {
  return !options.favor && table.kinds.includes('conflict');
}

/**
 * True if a side may have converted its line endings: some changed line of the base ends differently from that side's
 * first line. This spares most conflicted files a scan of every line.
 */
function mayChangeEndings({ table: { texts, kinds, offsets } }: FileMerge): boolean {
  const ending = firstEnding(texts.ours) ?? 'LF';
  const theirEnding = firstEnding(texts.theirs) ?? 'LF';
  const base = viewOf(texts.base);
  for (let region = 0; region < kinds.length; region++) {
    if (kinds[region] === 'stable') continue;
    const start = offsets.base[region];
    const end = offsets.base[region + 1];
    if (hasOtherEnding(base, ending, start, end)) return true;
    if (theirEnding !== ending && hasOtherEnding(base, theirEnding, start, end)) return true;
  }
  return false;
}

function mergeUtf16(files: Versions<Uint8Array>, options: TextOptions): FileMerge {
  const decoded = unifyEncodings(files);
  if (!decoded || 'kind' in decoded) return mergeWhole(files, options, decoded);
  if (VERSIONS.some((version) => isBinary(decoded.texts[version]))) return mergeWhole(files, options);
  // Not decoded, so that a file emptied on one side does not come back as a byte order mark.
  if (trivialSide(files, equalBytes)) return { ...mergeWhole(files, options), binary: false };
  const fileMerge = mergeLines(decoded, options);
  return mayConvert(fileMerge) ? mergeConverted(fileMerge, unifyEndings(decoded)) : fileMerge;
}

function mergeConverted(fileMerge: FileMerge, converted: Decoded): FileMerge {
  if (converted.texts !== fileMerge.table.texts) return mergeLines(converted, fileMerge.options);
  return converted.notes.length > 0 ? { ...fileMerge, notes: converted.notes } : fileMerge;
}

/** Decides how three files are to be read, and aligns them. */
export function mergeFile(files: Versions<Uint8Array>, options: TextOptions): FileMerge {
  const { base, ours, theirs } = files;
  const encodings = [detectEncoding(base), detectEncoding(ours), detectEncoding(theirs)];
  const hasUtf16 = encodings.some(isUtf16);
  if (!hasUtf16 && (isBinary(base) || isBinary(ours) || isBinary(theirs))) return mergeWhole(files, options);
  for (const version of VERSIONS) checkTextLength(version, files[version].length);
  if (hasUtf16) return mergeUtf16(files, options);

  const asSaved: Decoded = { texts: files, encoding: 'bytes', notes: [] };
  const fileMerge = mergeLines(asSaved, options);
  if (!mayConvert(fileMerge)) return fileMerge;
  const decoded = encodings.some((encoding) => encoding !== encodings[0]) ? unifyEncodings(files) : undefined;
  if (decoded && 'kind' in decoded) return { ...fileMerge, notes: [decoded] };
  if (decoded?.notes.length) return mergeConverted(fileMerge, unifyEndings(decoded));
  return mayChangeEndings(fileMerge) ? mergeConverted(fileMerge, unifyEndings(asSaved)) : fileMerge;
}
