import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject } from '../../tree/object-store.js';
import { andThen, type Eventual } from '../fs/eventual.js';
import type { Reader } from '../fs/reader.js';
import type { BlockReader } from './block-reader.js';
import type { Codec } from './codec.js';
import { DeltaApplier } from './delta.js';
import type { ObjectCache } from './object-cache.js';
import { checkOffset, inflateAtHand, inflateFromFile, type PackEntry, readEntryHeader } from './pack-entry.js';
import type { PackIndex } from './pack-index.js';

/**
 * Of the versions between a base and the wanted object, one in this many is cached. Keeping one costs more than
 * applying a delta does, and few are ever asked for.
 */
const VERSIONS_PER_CACHED = 4;

/** What reading from any of a repository's packs needs. */
export interface PackReading {
  readonly codec: Codec;
  readonly format: ObjectFormat;
  /** Keyed by a pack's `cacheStart` plus the offset in it. */
  readonly cache: ObjectCache<number>;
  readonly blocks: BlockReader;
}

export interface PackContents {
  readonly file: Reader;
  readonly index: PackIndex;
  readonly cacheStart: number;
}

/** The offset of the next entry to read, or the object that ends the chain. */
type Link = number | GitObject;

/** Reads one object: follows its deltas down to a whole or cached object, then applies them on the way back. */
export class DeltaChain {
  /** The deltas met so far and their offsets, the wanted object's first. */
  private readonly deltas: Uint8Array[] = [];
  private readonly offsets: number[] = [];
  /** The offsets of the bases that were named by id. Only those can lead forwards, and so in a circle. */
  private namedBases: Set<number> | undefined;

  constructor(
    private readonly pack: PackContents,
    private readonly reading: PackReading,
  ) {}

  /** Throws plain errors on damage. */
  readFrom(start: Link): Eventual<GitObject> {
    let link: Eventual<Link> = start;
    while (typeof link === 'number') link = this.reading.cache.get(this.pack.cacheStart + link) ?? this.readEntry(link);
    if (link instanceof Promise) return link.then((next) => this.readFrom(next));
    return this.deltas.length === 0 ? link : this.applyDeltas(link);
  }

  private readEntry(offset: number): Eventual<Link> {
    checkOffset(offset, this.pack.file);
    const bytes = this.reading.blocks.cachedFrom(this.pack.file, offset);
    return bytes ? this.decodeEntry(offset, bytes) : this.loadEntry(offset);
  }

  private loadEntry(offset: number): Eventual<Link> {
    return andThen(this.reading.blocks.loadFrom(this.pack.file, offset), (bytes) => this.decodeEntry(offset, bytes));
  }

  private decodeEntry(offset: number, bytes: Uint8Array): Eventual<Link> {
    const entry = readEntryHeader(bytes, offset, this.reading.format);
    const content = inflateAtHand(entry, this.reading.codec);
    return content ? this.add(offset, entry, content) : this.addFromFile(offset, entry);
  }

  private addFromFile(offset: number, entry: PackEntry): Eventual<Link> {
    const inflating = inflateFromFile(entry, this.pack.file, this.reading.codec);
    return andThen(inflating, (content) => this.add(offset, entry, content));
  }

  private add(offset: number, { type, base }: PackEntry, content: Uint8Array): Eventual<Link> {
    if (type) {
      const object = { type, content };
      // A walk reads each commit once, and most are the base of no delta.
      if (type !== 'commit' || this.deltas.length > 0) this.keep(offset, object);
      return object;
    }
    this.deltas.push(content);
    this.offsets.push(offset);
    if (typeof base === 'string') return andThen(this.pack.index.offsetOf(base), (found) => this.namedBase(found));
    if (base === offset) throw new Error('a delta is its own base');
    return base as number;
  }

  private namedBase(offset: number | undefined): number {
    if (offset === undefined) throw new Error("a delta's base is not in the pack");
    this.namedBases ??= new Set();
    if (this.namedBases.has(offset)) throw new Error('a delta is its own base');
    this.namedBases.add(offset);
    return offset;
  }

  private applyDeltas(base: GitObject): GitObject {
    const applier = new DeltaApplier(base.content, this.reading.codec.allocate);
    let object = base;
    for (let index = this.deltas.length - 1; index >= 0; index--) {
      applier.apply(this.deltas[index]);
      if (index % VERSIONS_PER_CACHED !== 0) continue;
      object = { type: base.type, content: applier.result() };
      this.keep(this.offsets[index], object);
    }
    return object;
  }

  private keep(offset: number, object: GitObject): void {
    this.reading.cache.set(this.pack.cacheStart + offset, object);
  }
}
