import type { RegionKind } from '../diff3/regions.js';
import { SIDES, trivialSide, VERSIONS, type Versions } from '../diff3/versions.js';
import { PlaitError } from '../errors.js';
import { equalBytes, isBinary } from './bytes.js';
import { cutFromSections, cutIntoRegions } from './cut.js';
import type { Draft, Note } from './draft.js';
import { detectEncoding, isUtf16 } from './encoding.js';
import { type Decoded, unifyEncodings, unifyEndings } from './format.js';
import { firstEnding, hasOtherEnding } from './line-endings.js';
import { print } from './print.js';
import type { TextOptions } from './types.js';

const MAX_TEXT_MIB = 256;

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

/** For files whose lines cannot be merged. With no `cause`, they are binary. */
export function draftWhole(files: Versions<Uint8Array>, options: TextOptions, cause?: Note): Draft {
  const kind = wholeKind(files);
  const isConflict = kind === 'conflict';
  const isFavored = isConflict && (options.favor === 'ours' || options.favor === 'theirs');
  return {
    cut: cutFromSections([{ ...files, kind }]),
    // The union of two such files would be neither.
    options: isFavored ? options : { ...options, favor: undefined },
    encoding: 'bytes',
    notes: isConflict && cause ? [cause] : [],
    wholeSide: kind === 'theirs' || (isFavored && options.favor === 'theirs') ? 'theirs' : 'ours',
    binary: !cause,
  };
}

/** A wrong clean merge costs most, so where one is in doubt and git's alignment says otherwise, git's stands. */
function confirmed(draft: Draft): Draft {
  const { cut, options } = draft;
  if (options.algorithm || !cut.isInDoubt) return draft;
  const asGit = { ...draft, cut: cutIntoRegions(cut.texts, { ...options, algorithm: 'histogram' }) };
  return !asGit.cut.kinds.includes('conflict') && equalBytes(print(asGit).text, print(draft).text) ? draft : asGit;
}

function draftLines({ texts, encoding, notes }: Decoded, options: TextOptions): Draft {
  const cut = cutIntoRegions(texts, options);
  // As in git, a side that changed only ignored white space gives way to the other side as it is.
  const oursGivesWay =
    options.whitespace !== undefined &&
    cut.kinds.every((kind) => kind === 'stable' || kind === 'theirs') &&
    !equalBytes(texts.base, texts.theirs);
  return confirmed({ cut, options, encoding, notes, wholeSide: oursGivesWay ? 'theirs' : undefined });
}

/** Git's answer stands wherever it is clean, as it is when a side is favoured. */
function mayConvert({ cut, options }: Draft): boolean {
  return !options.favor && cut.kinds.includes('conflict');
}

/** Spares most conflicts a scan of the whole file: converting line endings changes lines that had the old one. */
function mayChangeEndings({ cut }: Draft): boolean {
  const endings = new Set(SIDES.map((side) => firstEnding(cut.texts[side]) ?? 'LF'));
  return [...endings].some((ending) =>
    cut.kinds.some(
      (kind, region) => kind !== 'stable' && hasOtherEnding(cut.texts.base, ending, cut.byteRange(region, 'base')),
    ),
  );
}

function draftUtf16(files: Versions<Uint8Array>, options: TextOptions): Draft {
  const decoded = unifyEncodings(files);
  if (!decoded || 'kind' in decoded) return draftWhole(files, options, decoded);
  if (VERSIONS.some((version) => isBinary(decoded.texts[version]))) return draftWhole(files, options);
  // Not decoded, so that a file emptied on one side does not come back as a byte order mark.
  if (trivialSide(files, equalBytes)) return { ...draftWhole(files, options), binary: false };
  const draft = draftLines(decoded, options);
  return mayConvert(draft) ? redraft(draft, unifyEndings(decoded)) : draft;
}

function redraft(draft: Draft, converted: Decoded): Draft {
  if (converted.texts !== draft.cut.texts) return draftLines(converted, draft.options);
  return converted.notes.length > 0 ? { ...draft, notes: converted.notes } : draft;
}

/** Decides how three files are to be read, and aligns them. */
export function draftMerge(files: Versions<Uint8Array>, options: TextOptions): Draft {
  const { base, ours, theirs } = files;
  const encodings = [detectEncoding(base), detectEncoding(ours), detectEncoding(theirs)];
  const hasUtf16 = encodings.some(isUtf16);
  if (!hasUtf16 && (isBinary(base) || isBinary(ours) || isBinary(theirs))) return draftWhole(files, options);
  for (const version of VERSIONS) checkTextLength(version, files[version].length);
  if (hasUtf16) return draftUtf16(files, options);

  const asSaved: Decoded = { texts: files, encoding: 'bytes', notes: [] };
  const draft = draftLines(asSaved, options);
  if (!mayConvert(draft)) return draft;
  const decoded = encodings.some((encoding) => encoding !== encodings[0]) ? unifyEncodings(files) : undefined;
  if (decoded && 'kind' in decoded) return { ...draft, notes: [decoded] };
  if (decoded?.notes.length) return redraft(draft, unifyEndings(decoded));
  return mayChangeEndings(draft) ? redraft(draft, unifyEndings(asSaved)) : draft;
}
