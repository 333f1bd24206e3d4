// Two files are as similar as the share of bytes that they have in common, counted in pieces that end at a line end
// or at 64 bytes. The order of the pieces plays no part.

import { isBinary } from '../../text/bytes.js';

/** The score of two files that have all their bytes in common. Scores are whole numbers, from 0 up to this. */
export const IDENTICAL = 1_000_000;

const LENGTH_BITS = 6;
const MAX_PIECE_LENGTH = 1 << LENGTH_BITS;
const LENGTH_MASK = MAX_PIECE_LENGTH - 1;
const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const CR = 0x0d;
const LF = 0x0a;

export interface Fingerprint {
  /** The file's length in bytes, with any CR that the pieces leave out. */
  readonly size: number;
  /** One key for each piece, sorted so that repeats are adjacent. A key is a hash above the piece's length less one. */
  readonly keys: Int32Array;
}

/** In a text file, a CR before an LF is left out, so that a file can be renamed and converted to CRLF at once. */
export function fingerprintOf(content: Uint8Array): Fingerprint {
  const size = content.length;
  const isText = !isBinary(content);
  const keys: number[] = [];
  for (let at = 0; at < size; ) {
    let hash = FNV_OFFSET;
    let length = 0;
    while (at < size && length < MAX_PIECE_LENGTH) {
      const byte = content[at++];
      if (byte === CR && isText && content[at] === LF) continue;
      hash = Math.imul(hash ^ byte, FNV_PRIME);
      length++;
      if (byte === LF) break;
    }
    // The second multiplication carries the last byte into the high bits, which are the ones kept.
    keys.push((Math.imul(hash ^ (hash >>> 15), FNV_PRIME) & ~LENGTH_MASK) | (length - 1));
  }
  return { size, keys: new Int32Array(keys).sort() };
}

/** The score of two files of these sizes that have `sharedBytes` in common. */
export function scoreOf(sharedBytes: number, sizeA: number, sizeB: number): number {
  return sharedBytes === 0 ? 0 : Math.floor((sharedBytes * IDENTICAL) / Math.max(sizeA, sizeB));
}

function forEachPiece({ keys }: Fingerprint, visit: (key: number, totalBytes: number) => void): void {
  for (let start = 0, end = 0; start < keys.length; start = end) {
    const key = keys[start];
    while (end < keys.length && keys[end] === key) end++;
    visit(key, (end - start) * ((key & LENGTH_MASK) + 1));
  }
}

/** An inverted index from pieces to the files that have them: a lookup costs little for files that share nothing. */
export class SimilarityIndex {
  readonly sizes: readonly number[];
  /** A power of two, less one. A key's bucket is the low bits of its hash. */
  private readonly bucketMask: number;
  /** Bucket `b` holds the postings from `bucketStarts[b]` up to `bucketStarts[b + 1]`. */
  private readonly bucketStarts: Uint32Array;
  /** Posting `p` says that file `files[p]` has `bytes[p]` bytes in pieces with the key `keys[p]`. */
  private readonly postings: { keys: Int32Array; files: Uint32Array; bytes: Uint32Array };

  constructor(fingerprints: readonly Fingerprint[]) {
    this.sizes = fingerprints.map(({ size }) => size);
    const pieceCount = fingerprints.reduce((sum, { keys }) => sum + keys.length, 0);
    this.bucketMask = 2 ** (32 - Math.clz32(pieceCount >>> 1)) - 1;

    // A counting sort: find where each bucket ends, then fill it backwards.
    const starts = new Uint32Array(this.bucketMask + 2);
    for (const fingerprint of fingerprints) forEachPiece(fingerprint, (key) => starts[this.bucketOf(key)]++);
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    const count = starts[starts.length - 1];
    const [keys, files, bytes] = [new Int32Array(count), new Uint32Array(count), new Uint32Array(count)];
    fingerprints.forEach((fingerprint, file) => {
      forEachPiece(fingerprint, (key, totalBytes) => {
        const posting = --starts[this.bucketOf(key)];
        keys[posting] = key;
        files[posting] = file;
        bytes[posting] = totalBytes;
      });
    });
    this.bucketStarts = starts;
    this.postings = { keys, files, bytes };
  }

  /** The score of a file against each indexed file, in their order. */
  scores(fingerprint: Fingerprint): number[] {
    const { keys, files, bytes } = this.postings;
    const shared = new Uint32Array(this.sizes.length);
    forEachPiece(fingerprint, (key, totalBytes) => {
      const bucket = this.bucketOf(key);
      const end = this.bucketStarts[bucket + 1];
      for (let posting = this.bucketStarts[bucket]; posting < end; posting++) {
        if (keys[posting] === key) shared[files[posting]] += Math.min(bytes[posting], totalBytes);
      }
    });
    return this.sizes.map((size, file) => scoreOf(shared[file], size, fingerprint.size));
  }

  private bucketOf(key: number): number {
    return (key >>> LENGTH_BITS) & this.bucketMask;
  }
}

export function similarity(a: Uint8Array, b: Uint8Array): number {
  return new SimilarityIndex([fingerprintOf(a)]).scores(fingerprintOf(b))[0];
}
