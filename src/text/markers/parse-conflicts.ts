import { PlaitError } from '../../errors.js';
import { bytesOf, checkContent } from '../encoding/content.js';
import { decodeFile, detectEncoding, type Encoding } from '../encoding/encoding.js';
import { countLines, viewOf } from '../lines/scan.js';
import { regionsFromSections, type Section } from '../lines/text-regions.js';
import { checkTextOptions } from '../merge/check-options.js';
import type { FileMerge } from '../merge/file-merge.js';
import { checkTextLength } from '../merge/merge-file.js';
import { resultOf, versionsLike } from '../merge/result.js';
import type { Content, MergeResult, TextOptions } from '../types.js';
import {
  DEFAULT_MARKER_SIZE,
  detectMarkerSize,
  findMarkers,
  groupMarkers,
  type Marker,
  type MarkerSet,
} from './markers.js';

/** Throws `corrupt` if a marker of this size is out of place. */
export function readMarkerSets(text: Uint8Array, markers: readonly Marker[], size: number, path?: string): MarkerSet[] {
  const { sets, stray } = groupMarkers(markers, size);
  if (!stray) return sets;
  const line = `line ${countLines(viewOf(text), 0, stray.end)}${path ? ` of ${path}` : ''}`;
  throw new PlaitError(
    'corrupt',
    `The conflict marker ${stray.sign.repeat(stray.size)} on ${line} is out of place or never closed. Mend it in an editor.`,
    { paths: path ? [path] : [] },
  );
}

/** The conflicts of a text of which nothing else is known. With no `markerSize`, the longest markers count. */
export function findMarkerSets(text: Uint8Array, { markerSize, path }: ParseOptions): MarkerSet[] {
  const markers = findMarkers(text, markerSize ?? DEFAULT_MARKER_SIZE);
  return readMarkerSets(text, markers, markerSize ?? detectMarkerSize(markers), path);
}

/** Rebuilds the three versions as far as the markers show them. */
function separate(text: Uint8Array, sets: readonly MarkerSet[]): Pick<FileMerge, 'table' | 'marked'> {
  const sections: Section[] = [];
  const marked = new Map<number, { bytes: Uint8Array; hasBase: boolean }>();
  function addStable(section: Uint8Array): void {
    if (section.length > 0) sections.push({ kind: 'stable', base: section, ours: section, theirs: section });
  }

  let done = 0;
  for (const { opening, base, separator, closing } of sets) {
    addStable(text.subarray(done, opening.start));
    marked.set(sections.length, { bytes: text.subarray(opening.start, closing.end), hasBase: base !== undefined });
    sections.push({
      kind: 'conflict',
      ours: text.subarray(opening.end, (base ?? separator).start),
      base: text.subarray(base?.end ?? separator.start, separator.start),
      theirs: text.subarray(separator.end, closing.start),
    });
    done = closing.end;
  }
  addStable(text.subarray(done));
  return { table: regionsFromSections(sections), marked };
}

function fileMergeFrom(text: Uint8Array, sets: readonly MarkerSet[], encoding: Encoding, path?: string): FileMerge {
  const first = sets.at(0);
  const labels = { base: first?.base?.label, ours: first?.opening.label, theirs: first?.closing.label };
  return { ...separate(text, sets), options: { path, labels }, encoding, notes: [] };
}

/** As `parseConflicts`, for a decoded text whose markers are known. */
export function resultFromMarkers(text: Uint8Array, sets: readonly MarkerSet[], path: string): MergeResult<Uint8Array> {
  const fileMerge = fileMergeFrom(text, sets, 'bytes', path);
  return resultOf(fileMerge, versionsLike(text, fileMerge));
}

/**
 * Reads a file with conflict markers, of any style, into a result that `resolve` and `suggest` accept. Text outside
 * the markers is stable. With no `markerSize`, the longest markers that form a conflict count, and others are text.
 * Throws `corrupt` if markers are damaged or ambiguous.
 */
export function parseConflicts(content: string, options?: ParseOptions): MergeResult<string>;
export function parseConflicts(content: Uint8Array, options?: ParseOptions): MergeResult<Uint8Array>;
export function parseConflicts(content: Content, options?: ParseOptions): MergeResult;
export function parseConflicts(content: Content, options: ParseOptions = {}): MergeResult {
  checkContent('content', content);
  checkTextOptions(options);
  checkTextLength('marked', content.length);
  const file = bytesOf(content);
  const declared = detectEncoding(file);
  const decoded = decodeFile(file, declared);
  const text = decoded ?? file;
  const fileMerge = fileMergeFrom(text, findMarkerSets(text, options), decoded ? declared : 'bytes', options.path);
  return resultOf(fileMerge, versionsLike(content, fileMerge));
}

type ParseOptions = Pick<TextOptions, 'path' | 'markerSize'>;
