// Finding conflict markers in a text, for reading conflicts back and for checking that printed ones can be.
import type { Range } from '../../align/range.js';
import { decodeText } from '../bytes.js';
import { CR, LF, lineEnd } from '../lines/scan.js';

export const DEFAULT_MARKER_SIZE = 7;

export type MarkerSign = '<' | '|' | '=' | '>';

/** A line that looks like a marker. Its range is in bytes, and includes its line ending. */
export interface Marker extends Range {
  readonly sign: MarkerSign;
  readonly size: number;
  readonly label: string;
}

/** The markers of one conflict. */
export interface MarkerSet<M extends Range = Marker> {
  readonly opening: M;
  readonly base: M | undefined;
  readonly separator: M;
  readonly closing: M;
}

/** Conflicts inside a merged merge base have longer markers with this label. They are text within the real conflict. */
const NESTED_LABEL = 'Temporary merge branch';

function isSign(byte: number): boolean {
  return (byte >= 0x3c && byte <= 0x3e) || byte === 0x7c;
}

/** Skips to a byte that may be `<`, `=`, `>` or `|`. The mask lets those through, and only four other characters. */
function nextProbe(text: Uint8Array, from: number, stride: number): number {
  const { length } = text;
  let probe = from;
  while (probe < length && (text[probe] & 0xbc) !== 0x3c) probe += stride;
  return probe;
}

function readMarker(text: Uint8Array, start: number): Marker | undefined {
  const sign = String.fromCharCode(text[start]) as MarkerSign;
  let at = start;
  while (text[at] === text[start]) at++;
  const end = lineEnd(text, at);
  let labelEnd = end;
  while (text[labelEnd - 1] === LF || text[labelEnd - 1] === CR) labelEnd--;
  if (at < labelEnd && (sign === '=' || text[at] !== 0x20)) return undefined;
  return {
    start,
    end,
    sign,
    size: at - start,
    label: at < labelEnd ? decodeText(text.subarray(at + 1, labelEnd)) : '',
  };
}

/** The start of the first line from `from` on that begins with `minSize` signs of one kind, or else the text's end. */
function nextSignRun(text: Uint8Array, from: number, minSize: number): number {
  // Looking at every `minSize`th byte misses no such run.
  for (let probe = from + minSize - 1; ; probe += minSize) {
    probe = nextProbe(text, probe, minSize);
    if (probe >= text.length) return text.length;
    const byte = text[probe];
    if (!isSign(byte)) continue;
    let start = probe;
    while (start > 0 && probe - start < minSize && text[start - 1] === byte) start--;
    if (start > 0 && text[start - 1] !== LF) continue;
    let end = probe;
    while (end < start + minSize && text[end] === byte) end++;
    if (end >= start + minSize) return start;
  }
}

/** How many lines begin as a marker of at least `minSize` characters does. */
export function countSignRuns(text: Uint8Array, minSize: number): number {
  let count = 0;
  for (let at = nextSignRun(text, 0, minSize); at < text.length; at = nextSignRun(text, lineEnd(text, at), minSize)) {
    count++;
  }
  return count;
}

/** Every line that is a marker of at least `minSize` characters. */
export function findMarkers(text: Uint8Array, minSize: number): Marker[] {
  const markers: Marker[] = [];
  for (let at = nextSignRun(text, 0, minSize); at < text.length; at = nextSignRun(text, lineEnd(text, at), minSize)) {
    const marker = readMarker(text, at);
    if (marker) markers.push(marker);
  }
  return markers;
}

/** The greatest size at which there are an opening, a separator and a closing; else the default. */
export function detectMarkerSize(markers: readonly Marker[]): number {
  const signsBySize = new Map<number, Set<MarkerSign>>();
  let greatest = DEFAULT_MARKER_SIZE;
  for (const { sign, size, label } of markers) {
    if (size <= greatest || sign === '|' || label.startsWith(NESTED_LABEL)) continue;
    const signs = (signsBySize.get(size) ?? new Set()).add(sign);
    signsBySize.set(size, signs);
    if (signs.size === 3) greatest = size;
  }
  return greatest;
}

/** Groups the markers of one size into conflicts, up to the first that is out of place or never closed. */
export function groupMarkers(markers: readonly Marker[], size: number): { sets: MarkerSet[]; stray?: Marker } {
  const sets: MarkerSet[] = [];
  let opening: Marker | undefined;
  let base: Marker | undefined;
  let separator: Marker | undefined;
  for (const marker of markers) {
    const { sign } = marker;
    // Outside a conflict, these two are common as underlines and rules.
    if (marker.size !== size || (!opening && (sign === '=' || sign === '|'))) continue;
    if (sign === '<' && !opening) opening = marker;
    else if (sign === '|' && !base && !separator) base = marker;
    else if (sign === '=' && !separator) separator = marker;
    else if (sign === '>' && opening && separator) {
      sets.push({ opening, base, separator, closing: marker });
      opening = base = separator = undefined;
    } else return { sets, stray: marker };
  }
  return { sets, stray: opening };
}

/** The lines that look like markers of exactly this size. */
export function markersOfSize(text: Uint8Array, size: number): Marker[] {
  return findMarkers(text, size).filter((marker) => marker.size === size);
}

/** The markers of `text` beyond those that the `known` texts hold between them. `=======` is too common to count. */
export function surplusMarkers(text: Uint8Array, known: readonly Uint8Array[], minSize: number): Marker[] {
  const keyOf = ({ sign, size, label }: Marker): string => `${sign}${size} ${label}`;
  const allowed = new Map<string, number>();
  for (const key of known.flatMap((other) => findMarkers(other, minSize).map(keyOf))) {
    allowed.set(key, (allowed.get(key) ?? 0) + 1);
  }
  return findMarkers(text, minSize).filter((marker) => {
    const left = allowed.get(keyOf(marker)) ?? 0;
    allowed.set(keyOf(marker), left - 1);
    return left <= 0 && marker.sign !== '=';
  });
}
