import { concatBytes, isBinary } from '../bytes.js';
import { findMarkers } from '../markers/markers.js';
import { decodeFile, detectEncoding, type Encoding } from './encoding.js';

/** Larger files are not merged or compared by lines. */
export const MAX_TEXT_MIB = 256;

const OPENING_SIGN = 0x3c;
/** Shorter runs of `<`, `|` and `=` are too common to be taken for markers without the attribute that sets the size. */
const SHORTEST_MARKER = 3;

/** A file's text without its byte order mark, and as UTF-8 if it was UTF-16. `encodeFile` gives the file back. */
export interface TextFile {
  readonly text: Uint8Array;
  readonly encoding: Encoding;
}

/** When the first line conflicts, git puts a marker first, and each side keeps its own byte order mark after it. */
function withoutMarksInFirstConflict(file: Uint8Array): TextFile {
  const markers = file[0] === OPENING_SIGN ? findMarkers(file, SHORTEST_MARKER) : [];
  const parts: Uint8Array[] = [];
  let done = 0;
  for (const { sign, end } of markers[0]?.start === 0 ? markers : []) {
    if (sign === '>') break;
    if (detectEncoding(file.subarray(end)) !== 'utf-8') continue;
    parts.push(file.subarray(done, end));
    done = end + 3;
  }
  if (parts.length === 0) return { text: file, encoding: 'bytes' };
  return { text: concatBytes([...parts, file.subarray(done)]), encoding: 'utf-8' };
}

/** Decodes a file that may have conflict markers. Undefined if it is binary, or too large to merge by lines. */
export function readTextFile(file: Uint8Array): TextFile | undefined {
  if (file.length > MAX_TEXT_MIB * 2 ** 20) return undefined;
  const encoding = detectEncoding(file);
  const text = decodeFile(file, encoding);
  if (!text || isBinary(text)) return undefined;
  return encoding === 'bytes' ? withoutMarksInFirstConflict(text) : { text, encoding };
}
