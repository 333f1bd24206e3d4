import { isBinary } from '../../text/bytes.js';

/** Similarity is rounded down to this many steps, as git's is, so that the same candidates tie. */
export const IDENTICAL = 60_000;

const MAX_PIECE_BYTES = 64;
const BUCKET_BITS = 17;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** A file as a bag of pieces: its lines, cut up where they are long. `bytes[i]` of them hash to `buckets[i]`. */
export interface Fingerprint {
  readonly size: number;
  readonly buckets: readonly number[];
  readonly bytes: readonly number[];
}

/** Bytes per bucket. All zero between calls. */
const tally = new Int32Array(1 << BUCKET_BITS);

/** Like git, this counts neither the CR of a text's CRLF nor an unfinished last piece. */
export function fingerprintOf(content: Uint8Array): Fingerprint {
  const isText = !isBinary(content);
  const buckets: number[] = [];
  let hash = 0;
  let length = 0;
  for (let at = 0; at < content.length; at++) {
    const byte = content[at];
    if (byte === CARRIAGE_RETURN && isText && content[at + 1] === LINE_FEED) continue;
    hash = Math.imul(hash + byte + 1, 0x9e3779b1);
    hash ^= hash >>> 15;
    if (++length < MAX_PIECE_BYTES && byte !== LINE_FEED) continue;
    const bucket = hash >>> (32 - BUCKET_BITS);
    if (tally[bucket] === 0) buckets.push(bucket);
    tally[bucket] += length;
    hash = 0;
    length = 0;
  }
  const bytes = buckets.map((bucket) => tally[bucket]);
  for (const bucket of buckets) tally[bucket] = 0;
  return { size: content.length, buckets, bytes };
}

/** Whether the smaller of two files is large enough to make up `threshold` of the other. */
export function sizesAllow(sizeA: number, sizeB: number, threshold: number): boolean {
  return Math.min(sizeA, sizeB) * IDENTICAL >= Math.max(sizeA, sizeB) * threshold;
}

function share(sharedBytes: number, sizeA: number, sizeB: number): number {
  return Math.floor((sharedBytes * IDENTICAL) / Math.max(sizeA, sizeB, 1));
}

/** The part of the larger file that both have, from 0 to `IDENTICAL`. */
export function similarity(a: Fingerprint, b: Fingerprint): number {
  for (const [index, bucket] of a.buckets.entries()) tally[bucket] = a.bytes[index];
  const shared = b.buckets.reduce((sum, bucket, index) => sum + Math.min(tally[bucket], b.bytes[index]), 0);
  for (const bucket of a.buckets) tally[bucket] = 0;
  return share(shared, a.size, b.size);
}

/** Compares a file with many at once, at a cost that grows with the pieces they share and not with their sizes. */
export class SimilarityIndex {
  readonly sizes: number[] = [];
  /** For each bucket, the files that have it, as alternating file numbers and byte counts. */
  private readonly holders = new Map<number, number[]>();

  add({ size, buckets, bytes }: Fingerprint): void {
    const file = this.sizes.push(size) - 1;
    buckets.forEach((bucket, index) => {
      const holders = this.holders.get(bucket);
      if (holders) holders.push(file, bytes[index]);
      else this.holders.set(bucket, [file, bytes[index]]);
    });
  }

  /** The `similarity` to each file, in the order they were added. */
  similarities({ size, buckets, bytes }: Fingerprint): number[] {
    const shared = this.sizes.map(() => 0);
    buckets.forEach((bucket, index) => {
      const holders = this.holders.get(bucket) ?? [];
      for (let at = 0; at < holders.length; at += 2) shared[holders[at]] += Math.min(holders[at + 1], bytes[index]);
    });
    return shared.map((sharedBytes, file) => share(sharedBytes, size, this.sizes[file]));
  }
}
