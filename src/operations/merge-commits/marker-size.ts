import type { PathAttributes } from '../../repository/attributes/attributes.js';
import { DEFAULT_MARKER_SIZE } from '../../text/markers/markers.js';

/** A slip in `.gitattributes` should not stop a merge. */
const MAX_ATTRIBUTE_MARKER_SIZE = 1000;

/** Undefined unless the attribute `conflict-marker-size` gives one. */
export function statedMarkerSize(attributes: PathAttributes): number | undefined {
  const size = Number.parseInt(String(attributes.get('conflict-marker-size')), 10);
  return size > 0 ? Math.min(size, MAX_ATTRIBUTE_MARKER_SIZE) : undefined;
}

/** Markers never grow here as they do for a lone file: git's tools look for exactly this many characters. */
export function markerSizeOf(attributes: PathAttributes): number {
  return statedMarkerSize(attributes) ?? DEFAULT_MARKER_SIZE;
}
