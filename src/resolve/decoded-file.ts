import type { Range } from '../align/range.js';
import type { Region } from '../diff3/regions.js';
import { mapVersions, VERSIONS, type Version, type Versions } from '../diff3/versions.js';
import { decodeText, encodeText, isBinary, stringFromUnits } from '../text/bytes.js';
import { bytesOf, contentLike } from '../text/encoding/content.js';
import { detectEncoding, isDecodable, isUtf16 } from '../text/encoding/encoding.js';
import { splitLines } from '../text/split-lines.js';
import type { ConflictFile, Content } from '../text/types.js';
import { memoize } from './memoize.js';

/** The file around a conflict, as text. */
export interface DecodedFile {
  /** Empty when unknown. */
  readonly path: string;
  readonly texts: Versions<string>;
  /** Made when it is first read. For a few lines of a large file, `linesIn` is far quicker. */
  readonly lines: Versions<readonly string[]>;
  readonly regions: readonly Region[];
  /** True when the bytes are not UTF-8, so that each character stands for one byte. */
  readonly isLatin1: boolean;
}

const allLinesOf = /* @__PURE__ */ memoize((texts: Versions<string>) => mapVersions(texts, splitLines));

/** Where each line starts, as far as lines have been asked for. */
const lineStartsOf = /* @__PURE__ */ memoize((texts: Versions<string>) => mapVersions(texts, () => [0]));

/** Undefined if the file is not text. The merge converts UTF-16 to UTF-8, so any that is left could not be merged. */
function decode({ path = '', versions, regions }: ConflictFile): DecodedFile | undefined {
  const bytes = mapVersions(versions, bytesOf);
  if (VERSIONS.some((version) => isBinary(bytes[version]) || isUtf16(detectEncoding(bytes[version])))) return undefined;
  const asUtf8 = mapVersions(bytes, decodeText);
  const isLatin1 = !VERSIONS.every((version) => isDecodable(bytes[version], asUtf8[version]));
  const texts = isLatin1 ? mapVersions(bytes, stringFromUnits) : asUtf8;
  return {
    path,
    texts,
    get lines() {
      return allLinesOf(texts);
    },
    regions,
    isLatin1,
  };
}

/** The results that `resolve` makes of one merge share its `versions`, and so decode it only once. */
export const decodedFileOf = /* @__PURE__ */ memoize(decode, ({ versions }) => versions);

export function textOf(file: DecodedFile, content: Content): string {
  return (file.isLatin1 ? stringFromUnits : decodeText)(bytesOf(content));
}

/** The reverse of `textOf`, in the type of `model`. Undefined if the file's encoding cannot hold the text. */
export function contentOf<C extends Content>(file: DecodedFile, text: string, model: C): C | undefined {
  if (!file.isLatin1) return contentLike(model, encodeText(text));
  if (/[\u0100-\uffff]/.test(text)) return undefined;
  return contentLike(
    model,
    Uint8Array.from(text, (unit) => unit.charCodeAt(0)),
  );
}

/** The text of a range of lines, which may reach past the end of the version. */
export function textAt({ texts }: DecodedFile, version: Version, { start, end }: Range): string {
  const [text, starts] = [texts[version], lineStartsOf(texts)[version]];
  for (let at = starts[starts.length - 1]; starts.length <= end && at < text.length; starts.push(at)) {
    at = text.indexOf('\n', at) + 1 || text.length;
  }
  return start < starts.length ? text.slice(starts[start], starts[end]) : '';
}

export function linesIn(file: DecodedFile, ranges: Versions<Range>, version: Version): string[] {
  return splitLines(textAt(file, version, ranges[version]));
}

export function linesOf(file: DecodedFile, ranges: Versions<Range>): Versions<string[]> {
  return mapVersions(ranges, (_, version) => linesIn(file, ranges, version));
}
