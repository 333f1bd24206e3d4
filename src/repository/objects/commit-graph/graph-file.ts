// One commit-graph file, as gitformat-commit-graph(5) describes it.
import { stringFromUnits } from '../../../text/bytes.js';
import { viewOf } from '../../../text/lines/scan.js';
import { NO_PARENT, UnusableGraph } from '../../../tree/ancestry/commit-graph.js';
import type { ObjectFormat } from '../../../tree/object-format.js';
import { readId } from '../../../tree/object-id.js';
import type { ObjectId } from '../../../tree/object-store.js';
import { FAN_OUT_BYTES, findSortedId, readFanOut } from '../sorted-ids.js';

const HASH_VERSIONS = { sha1: 1, sha256: 2 } as const;
const HEADER_BYTES = 8;
const CHUNK_ENTRY_BYTES = 12;
/** After a commit's tree come its first two parents, then its level and date. */
const BYTES_AFTER_TREE = 16;
const STORED_NO_PARENT = 0x70000000;
/** Marks a number that is a place in another chunk, and the last of a commit's extra parents. */
const TOP_BIT = 2 ** 31;

function check(isSound: unknown, fault: string): asserts isSound {
  if (!isSound) throw new UnusableGraph(fault);
}

function uint64(view: DataView, at: number): number {
  return view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
}

function readChunks(body: Uint8Array, format: ObjectFormat): Map<string, Uint8Array> {
  check(stringFromUnits(body.subarray(0, 5)) === 'CGPH\x01', 'its signature or version is unknown');
  check(body[5] === HASH_VERSIONS[format.name], 'it uses another hash function');
  const lastEntry = HEADER_BYTES + body[6] * CHUNK_ENTRY_BYTES;
  const view = viewOf(body);
  check(lastEntry + CHUNK_ENTRY_BYTES <= body.length && view.getUint32(lastEntry) === 0, 'its chunk table has no end');
  const chunks = new Map<string, Uint8Array>();
  for (let at = HEADER_BYTES; at < lastEntry; at += CHUNK_ENTRY_BYTES) {
    const name = stringFromUnits(body.subarray(at, at + 4));
    const [start, end] = [uint64(view, at + 4), uint64(view, at + CHUNK_ENTRY_BYTES + 4)];
    check(start > lastEntry && start <= end && end <= body.length, 'a chunk lies outside the file');
    check(view.getUint32(at) !== 0 && !chunks.has(name), 'its chunk table is malformed');
    chunks.set(name, body.subarray(start, end));
  }
  return chunks;
}

/** Commits are named by their row in this file, and parents by their position in the whole chain. */
export class GraphFile {
  readonly count: number;
  /** The checksums of the files below this one in its chain, lowest first. */
  readonly bases: readonly string[];
  readonly hasCorrectedDates: boolean;
  private readonly fanOut: readonly number[];
  private readonly ids: Uint8Array;
  private readonly commits: DataView;
  private readonly extraParents: DataView;
  private readonly corrections: DataView;
  private readonly largeCorrections: DataView;

  /** `body` is the file without its checksum. Here and in each method, damage throws `UnusableGraph`. */
  constructor(
    body: Uint8Array,
    private readonly format: ObjectFormat,
  ) {
    const { idBytes } = format;
    const chunks = readChunks(body, format);
    function chunk(name: string, length?: number): Uint8Array {
      const bytes = chunks.get(name) ?? new Uint8Array();
      check(bytes.length === (length ?? bytes.length), `its ${name} chunk has the wrong size`);
      return bytes;
    }
    const fanOut = readFanOut(chunk('OIDF', FAN_OUT_BYTES));
    check(fanOut, 'its ids are out of order');
    this.fanOut = fanOut;
    this.count = fanOut[255];
    this.ids = chunk('OIDL', this.count * idBytes);
    this.commits = viewOf(chunk('CDAT', this.count * (idBytes + BYTES_AFTER_TREE)));
    this.extraParents = viewOf(chunk('EDGE'));
    this.hasCorrectedDates = chunks.has('GDA2');
    this.corrections = viewOf(chunk('GDA2', this.hasCorrectedDates ? this.count * 4 : 0));
    this.largeCorrections = viewOf(chunk('GDO2'));
    const bases = chunk('BASE', body[7] * idBytes);
    this.bases = Array.from({ length: body[7] }, (_, base) => readId(format, bases, base * idBytes));
  }

  rowOf(id: Uint8Array): number | undefined {
    const first = this.fanOut[id[0] - 1] ?? 0;
    const count = this.fanOut[id[0]] - first;
    const place = findSortedId({ ids: this.ids.subarray(first * id.length), count, stride: id.length }, id);
    return place === undefined ? undefined : first + place;
  }

  id(row: number): ObjectId {
    return readId(this.format, this.ids, row * this.format.idBytes);
  }

  /** The date has 34 bits, of which the top two share a word with the level. */
  time(row: number): number {
    return (this.field(row, 2) & 0b11) * 2 ** 32 + this.field(row, 3);
  }

  /** The length of the longest path to a root commit, plus one. */
  level(row: number): number {
    return this.field(row, 2) >>> 2;
  }

  /** The date, raised where needed to be later than that of each parent. */
  correctedDate(row: number): number {
    const correction = this.corrections.getUint32(4 * row);
    if (correction < TOP_BIT) return this.time(row) + correction;
    const at = 8 * (correction - TOP_BIT);
    check(at + 8 <= this.largeCorrections.byteLength, 'a corrected date is missing');
    return this.time(row) + uint64(this.largeCorrections, at);
  }

  /** As `CommitGraph.parent`. */
  parent(row: number, index: number): number {
    const stored = this.field(row, index === 0 ? 0 : 1);
    if (index > 0 && stored >= TOP_BIT) return this.extraParent(stored - TOP_BIT, index - 1);
    return index > 1 || stored === STORED_NO_PARENT ? NO_PARENT : stored;
  }

  private extraParent(listStart: number, index: number): number {
    const at = 4 * (listStart + index);
    if (index > 0 && this.extraParents.getUint32(at - 4) >= TOP_BIT) return NO_PARENT;
    check(at + 4 <= this.extraParents.byteLength, 'a list of parents has no end');
    return this.extraParents.getUint32(at) % TOP_BIT;
  }

  private field(row: number, word: number): number {
    const { idBytes } = this.format;
    return this.commits.getUint32(row * (idBytes + BYTES_AFTER_TREE) + idBytes + 4 * word);
  }
}
