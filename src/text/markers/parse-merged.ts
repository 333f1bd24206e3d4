// Reads the conflicts of a file whose versions are known, so that their own lines are never taken for markers.
import { SIDES, VERSIONS, type Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import {
  DEFAULT_MARKER_SIZE,
  findMarkers,
  type Marker,
  type MarkerSet,
  markersOfSize,
  surplusMarkers,
} from './markers.js';
import { findMarkerSets, readMarkerSets } from './parse-conflicts.js';
import { findRealMarkers, hasLookalikes } from './real-markers.js';

/** What is known of a file with markers besides its text. All texts are decoded. */
export interface MergeOrigin {
  readonly path: string;
  /** The least size of a marker. Longer ones count too: the attribute may have changed since the merge. */
  readonly markerSize: number | undefined;
  /** Those that exist and are text. A file that both sides added has an empty base. */
  readonly versions: Partial<Versions<Uint8Array>>;
}

function ambiguous(path: string): PlaitError {
  const message =
    `Some lines of ${path} may be conflict markers or its own text. ` +
    'Settle it in an editor, and stage it with git add if such lines must stay.';
  return new PlaitError('corrupt', message, { paths: [path] });
}

/** A size that no version accounts for is most likely the real one, and after it the expected size. */
function sizesToTry(text: Uint8Array, texts: Versions<Uint8Array>, minSize: number): number[] {
  const known = VERSIONS.map((version) => texts[version]);
  const present = findMarkers(text, minSize).filter(({ sign }) => sign !== '=');
  const sizes = [...new Set(present.map(({ size }) => size))];
  if (sizes.length < 2) return sizes;
  const likelyFirst = [...surplusMarkers(text, known, minSize), ...present.filter(({ size }) => size === minSize)];
  return [...new Set([...likelyFirst.map(({ size }) => size), ...sizes])];
}

const hasBracket = (markers: readonly Marker[]): boolean => markers.some(({ sign }) => sign === '<' || sign === '>');

function markersByMerge(
  text: Uint8Array,
  texts: Versions<Uint8Array>,
  minSize: number,
  path: string,
): readonly Marker[] {
  for (const size of sizesToTry(text, texts, minSize)) {
    const markers = hasLookalikes(texts, size) ? findRealMarkers(text, texts, size).markers : markersOfSize(text, size);
    if (!markers) throw ambiguous(path);
    if (hasBracket(markers)) return markers;
  }
  return [];
}

function markersBySides(text: Uint8Array, sides: readonly Uint8Array[], minSize: number): readonly Marker[] {
  const [first] = surplusMarkers(text, sides, minSize);
  return first ? markersOfSize(text, first.size) : [];
}

/** Where renames collide, git stages a version that holds a conflict, with markers one longer that name paths. */
function nestedMarkers(text: Uint8Array, size: number): readonly Marker[] {
  const markers = markersOfSize(text, size + 1);
  return markers.some(({ sign, label }) => sign === '<' && label.includes(':')) ? markers : [];
}

/** The markers of each conflict. Throws `corrupt` if they are damaged, or if edits hide which lines are markers and which are content. */
export function findMergedConflicts(text: Uint8Array, origin: MergeOrigin): MarkerSet[] {
  const { path, markerSize = DEFAULT_MARKER_SIZE, versions } = origin;
  const { base, ours, theirs } = versions;
  const sides = SIDES.flatMap((side) => versions[side] ?? []);
  if (sides.length === 0) return findMarkerSets(text, origin);
  const own =
    base && ours && theirs
      ? markersByMerge(text, { base, ours, theirs }, markerSize, path)
      : markersBySides(text, sides, markerSize);
  const markers = own.length > 0 ? own : nestedMarkers(text, markerSize);
  return readMarkerSets(text, markers, markers.at(0)?.size ?? markerSize, path);
}
