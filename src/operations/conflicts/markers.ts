import { SIDES, type Versions } from '../../diff3/versions.js';
import { decodeFile, detectEncoding } from '../../text/encoding/encoding.js';
import { readTextFile } from '../../text/encoding/text-file.js';
import {
  DEFAULT_MARKER_SIZE,
  findMarkers,
  type MarkerSign,
  markersOfSize,
  surplusMarkers,
} from '../../text/markers/markers.js';
import { findRealMarkers } from '../../text/markers/real-markers.js';

const NOTHING = /* @__PURE__ */ new Uint8Array();

function textOf(content: Uint8Array = NOTHING): Uint8Array {
  return decodeFile(content, detectEncoding(content)) ?? content;
}

/** Counting lines misses a conflict when a side held a copy of its markers, and a choice has dropped that copy. */
function hasUntouchedConflict(text: Uint8Array, versions: Partial<Versions<Uint8Array>>, size: number): boolean {
  if (!markersOfSize(text, size).some(({ sign }) => sign === '<')) return false;
  const [base, ours, theirs] = [versions.base ?? NOTHING, versions.ours, versions.theirs].map(
    (content) => content && readTextFile(content)?.text,
  );
  if (!base || !ours || !theirs) return false;
  const { edits, markers } = findRealMarkers(text, { base, ours, theirs }, size);
  return edits === 0 && markers?.length !== 0;
}

/** Whether `content` has markers beyond the lines that only look like them, which the sides had already. */
export function hasMarkers(
  content: Uint8Array,
  versions: Partial<Versions<Uint8Array>>,
  size = DEFAULT_MARKER_SIZE,
): boolean {
  const text = textOf(content);
  const sides = SIDES.map((side) => textOf(versions[side]));
  return surplusMarkers(text, sides, size).length > 0 || hasUntouchedConflict(text, versions, size);
}

/** The names on the first markers. */
export function markerLabels(content: Uint8Array | undefined): Partial<Versions<string>> {
  const markers = findMarkers(textOf(content), DEFAULT_MARKER_SIZE);
  const labelOf = (wanted: MarkerSign): string | undefined =>
    markers.find(({ sign }) => sign === wanted)?.label || undefined;
  return { base: labelOf('|'), ours: labelOf('<'), theirs: labelOf('>') };
}
