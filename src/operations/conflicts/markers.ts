import type { Versions } from '../../diff3/versions.js';
import { decodeFile, detectEncoding } from '../../text/encoding/encoding.js';
import { DEFAULT_MARKER_SIZE, findMarkers, type Marker, type MarkerSign } from '../../text/markers/markers.js';

/** Leaves out `=======`, which alone is too common in prose to count. */
function markersIn(content: Uint8Array | undefined, size: number): Marker[] {
  if (!content) return [];
  return findMarkers(decodeFile(content, detectEncoding(content)) ?? content, size).filter(({ sign }) => sign !== '=');
}

/** Whether `content` has markers beyond the lines that only look like them, which the sides had already. */
export function hasMarkers(
  content: Uint8Array,
  sides: Partial<Versions<Uint8Array>>,
  size = DEFAULT_MARKER_SIZE,
): boolean {
  const linesOf = (text: Uint8Array | undefined) =>
    markersIn(text, size).map((marker) => `${marker.sign.repeat(marker.size)} ${marker.label}`);
  const allowed = new Map<string, number>();
  for (const line of [...linesOf(sides.ours), ...linesOf(sides.theirs)])
    allowed.set(line, (allowed.get(line) ?? 0) + 1);
  return linesOf(content).some((line) => {
    const left = allowed.get(line) ?? 0;
    allowed.set(line, left - 1);
    return left === 0;
  });
}

/** The names on the first markers. */
export function markerLabels(content: Uint8Array | undefined): Partial<Versions<string>> {
  const markers = markersIn(content, DEFAULT_MARKER_SIZE);
  const labelOf = (wanted: MarkerSign) => markers.find(({ sign }) => sign === wanted)?.label || undefined;
  return { base: labelOf('|'), ours: labelOf('<'), theirs: labelOf('>') };
}
