// Pack indexes and commit-graphs both list ids in order, after a table of where each first byte ends.
import { viewOf } from '../../text/lines/scan.js';

export const FAN_OUT_BYTES: number = 256 * 4;

/** Ids that share their first byte, in order. The nth starts at `ids[n * stride]`. */
export interface SortedIds {
  readonly ids: Uint8Array;
  readonly count: number;
  readonly stride: number;
}

/** For each first byte, how many ids start with it or a lower one. Undefined if those counts ever fall. */
export function readFanOut(bytes: Uint8Array): number[] | undefined {
  const view = viewOf(bytes);
  const fanOut: number[] = [];
  for (let byte = 0; byte < 256; byte++) {
    fanOut.push(view.getUint32(4 * byte));
    if (byte > 0 && fanOut[byte] < fanOut[byte - 1]) return undefined;
  }
  return fanOut;
}

function compareAt(ids: Uint8Array, start: number, wanted: Uint8Array): number {
  for (let at = 0; at < wanted.length; at++) {
    if (ids[start + at] !== wanted[at]) return ids[start + at] - wanted[at];
  }
  return 0;
}

/** The places among `count` evenly spread ids that hold `wanted`, but for a chance of three in a thousand. */
export function likelyPlaces(count: number, wanted: Uint8Array): { start: number; end: number } {
  const expected = Math.floor((((wanted[1] << 8) | wanted[2]) * count) / 0x10000);
  // The number of lower ids is binomial, with a standard deviation of at most half the root of `count`.
  const margin = Math.ceil(1.5 * Math.sqrt(count));
  return { start: Math.max(0, expected - margin), end: Math.min(count, expected + margin) };
}

/** The place of the first id that is not below `wanted`. */
export function firstNotBelow({ ids, count, stride }: SortedIds, wanted: Uint8Array): number {
  let low = 0;
  let high = count;
  // Hashes are spread evenly, so an id's next two bytes say about how far off it is. Two or three such guesses miss
  // the processor's cache less often than halving does; halving takes over in case the ids are not spread.
  const share = count / 0x10000;
  const key = (wanted[1] << 8) | wanted[2];
  let guess = Math.floor(key * share);
  for (let guesses = 0; low < high; guesses++) {
    const place = guesses < 6 ? Math.max(low, Math.min(guess, high - 1)) : (low + high) >>> 1;
    const start = place * stride;
    const order = compareAt(ids, start, wanted);
    if (order === 0) return place;
    if (order < 0) low = place + 1;
    else high = place;
    guess = place + Math.round((key - ((ids[start + 1] << 8) | ids[start + 2])) * share);
  }
  return low;
}

export function findSortedId(sorted: SortedIds, wanted: Uint8Array): number | undefined {
  const place = firstNotBelow(sorted, wanted);
  return place < sorted.count && compareAt(sorted.ids, place * sorted.stride, wanted) === 0 ? place : undefined;
}
