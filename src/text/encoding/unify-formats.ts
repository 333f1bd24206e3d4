// When one side saved the whole file in another format, every line differs. Bringing the other versions to that
// format leaves only the real changes.
import {
  mapVersions,
  opposite,
  SIDES,
  trivialSide,
  VERSIONS,
  type Version,
  type Versions,
} from '../../diff3/versions.js';
import { countChangedLines } from '../lines/line-diff.js';
import { viewOf } from '../lines/scan.js';
import type { Note } from '../merge/file-merge.js';
import { decodeFile, detectEncoding, ENCODING_NAMES, type Encoding, isUtf8, isUtf16 } from './encoding.js';
import { firstEnding, hasOtherEnding, withEndings } from './line-endings.js';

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

/** Gives all texts the line endings that a side converted to. If none did, they are returned as they are. */
export function unifyEndings(decoded: Decoded): Decoded {
  const { texts, notes } = decoded;
  for (const side of SIDES) {
    const ending = firstEnding(texts[side]);
    if (!ending || hasOtherEnding(viewOf(texts[side]), ending)) continue;
    const unified = mapVersions(texts, (text, version) => (version === side ? text : withEndings(text, ending)));
    const endingsChanged = mapVersions(texts, (text, version) => Math.abs(unified[version].length - text.length));
    if (endingsChanged.base === 0) continue;

    const format = `${ending} line endings`;
    if (hasOtherEnding(viewOf(texts.base), ending === 'LF' ? 'CRLF' : 'LF')) {
      // The base mixes LF and CRLF. This side may have deleted the lines with the other ending and converted nothing.
      // The other side may have added such lines on purpose.
      const removedFrom = (base: Uint8Array): number => countChangedLines(base, texts[side]).removed;
      if (removedFrom(unified.base) >= removedFrom(texts.base)) continue;
      if (endingsChanged[opposite(side)] > endingsChanged.base) {
        return {
          ...decoded,
          notes: [...notes, unconvertible(side, format, opposite(side), 'adds to its mix of LF and CRLF')],
        };
      }
    }
    return { ...decoded, texts: unified, notes: [...notes, converted(side, format)] };
  }
  return decoded;
}
