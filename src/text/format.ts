// When one side saved the whole file in another format, every line differs. Bringing the other versions to that
// format leaves only the real changes.
import { mapVersions, opposite, SIDES, trivialSide, VERSIONS, type Version, type Versions } from '../diff3/versions.js';
import type { Note } from './draft.js';
import { decodeFile, detectEncoding, ENCODING_NAMES, type Encoding, isUtf8, isUtf16 } from './encoding.js';
import { countChangedLines } from './line-diff.js';
import { countOtherEndings, firstEnding, type LineEnding, withEndings } from './line-endings.js';

/** Three texts in one encoding. */
export interface Decoded {
  readonly texts: Versions<Uint8Array>;
  readonly encoding: Encoding;
  readonly notes: readonly Note[];
}

const VERSION_NAMES: Versions<string> = { base: 'the base', ours: 'our side', theirs: 'their side' };

function converted(side: Version, format: string): Note {
  return {
    kind: 'format-converted',
    message: `Took the format of ${VERSION_NAMES[side]}, which converted the file to ${format}.`,
  };
}

function unconvertible(side: Version, format: string, obstacle: Version, cause: string): Note {
  return {
    kind: 'format-conflict',
    message: `The file was converted to ${format} on ${VERSION_NAMES[side]}, but ${VERSION_NAMES[obstacle]} ${cause} and cannot be converted without loss.`,
  };
}

/** Decodes the files, or gives a note on why they have no encoding in common. Undefined if one is not text. */
export function unifyEncodings(files: Versions<Uint8Array>): Decoded | Note | undefined {
  const texts = mapVersions(files, (file) => decodeFile(file, detectEncoding(file)));
  const { base, ours, theirs } = texts;
  if (!base || !ours || !theirs) return undefined;
  const decoded = { base, ours, theirs };

  // An empty file has no encoding to change.
  const model = VERSIONS.map((version) => files[version]).find((file) => file.length > 0) ?? files.base;
  const encodings = mapVersions(files, (file) => detectEncoding(file.length > 0 ? file : model));
  const side = trivialSide(encodings);
  if (!side) {
    const [our, their] = [ENCODING_NAMES[encodings.ours], ENCODING_NAMES[encodings.theirs]];
    return { kind: 'format-conflict', message: `Our side converted the file to ${our}, and their side to ${their}.` };
  }
  const encoding = encodings[side];
  if (encoding === encodings.base) return { texts: decoded, encoding, notes: [] };

  // Dropping a UTF-8 mark changes no other byte. Every other conversion relies on the text being Unicode.
  const onlyDropsMark = encoding === 'bytes' && encodings.base === 'utf-8';
  const obstacle = onlyDropsMark ? undefined : [opposite(side), side].find((version) => !isUtf8(decoded[version]));
  if (obstacle) {
    const cause = `is not valid ${isUtf16(encodings[obstacle]) ? 'UTF-16' : 'UTF-8'}`;
    return unconvertible(side, ENCODING_NAMES[encoding], obstacle, cause);
  }
  return { texts: decoded, encoding, notes: [converted(side, ENCODING_NAMES[encoding])] };
}

/** False if the side only removed the base's lines that end otherwise. */
function keepsConvertedLines(base: Uint8Array, side: Uint8Array, ending: LineEnding): boolean {
  return countChangedLines(withEndings(base, ending), side).removed < countChangedLines(base, side).removed;
}

/** Gives all texts the line endings that a side converted to. If none did, they are returned as they are. */
export function unifyEndings(decoded: Decoded): Decoded {
  const { texts, notes } = decoded;
  for (const side of SIDES) {
    const ending = firstEnding(texts[side]);
    if (!ending || countOtherEndings(texts[side], ending) > 0) continue;
    const oddInBase = countOtherEndings(texts.base, ending);
    const isMixed = countOtherEndings(texts.base, ending === 'LF' ? 'CRLF' : 'LF') > 0;
    if (oddInBase === 0 || (isMixed && !keepsConvertedLines(texts.base, texts[side], ending))) continue;
    const format = `${ending} line endings`;
    const other = opposite(side);
    // In a file that mixes endings, a new line's may be meant.
    if (isMixed && countOtherEndings(texts[other], ending) > oddInBase) {
      return { ...decoded, notes: [...notes, unconvertible(side, format, other, 'adds to its mix of LF and CRLF')] };
    }
    const unified = mapVersions(texts, (text, version) => (version === side ? text : withEndings(text, ending)));
    return { ...decoded, texts: unified, notes: [...notes, converted(side, format)] };
  }
  return decoded;
}
