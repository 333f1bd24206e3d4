import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import type { Files } from '../fs/files.js';
import type { Reader } from '../fs/reader.js';
import { type BlockCache, BlockReader } from './block-reader.js';
import type { Codec } from './codec.js';
import { applyDelta } from './delta.js';
import { asDamage } from './failures.js';
import type { ObjectCache } from './object-cache.js';
import { checkOffset, inflateAtHand, inflateFromFile, readEntryHeader } from './pack-entry.js';
import { PackIndex } from './pack-index.js';

/** Git counts an object's age in seconds, so dating a pack more often than this adds nothing. */
const RENEWAL_MILLISECONDS = 500;

/** What the packs of one repository share. */
export interface PackContext {
  readonly files: Files;
  readonly codec: Codec;
  readonly format: ObjectFormat;
  /** Both are keyed by a pack's `cacheStart` plus the offset in it. */
  readonly cache: ObjectCache<number>;
  readonly blocks: BlockCache;
  /** Reserves cache keys for a pack of this size, and returns the first. */
  reserveKeys(size: number): number;
}

interface Readers {
  readonly pack: Reader;
  readonly index: Reader;
}

/** A pack with its index. Both stay open, so that it outlives a `git gc` that deletes them. */
export class Pack {
  private readonly cacheStart: number;
  private readonly blocks: BlockReader;
  private renewedAt = Number.NEGATIVE_INFINITY;

  private constructor(
    readonly path: string,
    private readonly context: PackContext,
    private readonly readers: Readers,
    private readonly index: PackIndex,
  ) {
    this.cacheStart = context.reserveKeys(readers.pack.size);
    this.blocks = new BlockReader(readers.pack, context.blocks, this.cacheStart);
  }

  /** Undefined if either file is missing, as while git is writing or deleting them. */
  static async open(path: string, context: PackContext): Promise<Pack | undefined> {
    const indexPath = path.replace(/pack$/, 'idx');
    const indexReader = await context.files.open(indexPath);
    if (!indexReader) return undefined;
    try {
      const index = await PackIndex.open(indexReader, context.format);
      const packReader = await context.files.open(path);
      if (packReader) return new Pack(path, context, { pack: packReader, index: indexReader }, index);
    } catch (error) {
      await indexReader.close();
      throw asDamage(indexPath, error);
    }
    await indexReader.close();
    return undefined;
  }

  get count(): number {
    return this.index.count;
  }

  async has(id: ObjectId): Promise<boolean> {
    try {
      return (await this.index.offsetOf(id)) !== undefined;
    } catch (error) {
      throw asDamage(this.path, error);
    }
  }

  async idsStartingWith(prefix: string): Promise<ObjectId[]> {
    try {
      return await this.index.idsStartingWith(prefix);
    } catch (error) {
      throw asDamage(this.path, error);
    }
  }

  /**
   * What the pack stores under `id`. The caller checks that it hashes to `id`.
   * Follows the deltas down to a whole or cached object, then applies them on the way back.
   */
  async read(id: ObjectId): Promise<GitObject | undefined> {
    const { cache, codec, format } = this.context;
    const { pack } = this.readers;
    try {
      let offset = await this.index.offsetOf(id);
      if (offset === undefined) return undefined;
      const deltas = new Map<number, Uint8Array>();
      let object = cache.get(this.cacheStart + offset);
      while (!object) {
        if (deltas.has(offset)) throw new Error('a delta is its own base');
        checkOffset(offset, pack);
        const bytes = this.blocks.cachedFrom(offset) ?? (await this.blocks.loadFrom(offset));
        const entry = readEntryHeader(bytes, offset, format);
        const content = inflateAtHand(entry, codec) ?? (await inflateFromFile(entry, pack, codec));
        if (entry.type) {
          object = { type: entry.type, content };
          this.keep(offset, object, deltas.size > 0);
        } else {
          deltas.set(offset, content);
          offset = typeof entry.base === 'string' ? await this.index.offsetOf(entry.base) : entry.base;
          if (offset === undefined) throw new Error("a delta's base is not in the pack");
          object = cache.get(this.cacheStart + offset);
        }
      }
      return deltas.size === 0 ? object : this.applyDeltas(object, deltas);
    } catch (error) {
      throw asDamage(this.path, error);
    }
  }

  /** Dates the pack's objects to now, so that `git gc` keeps them. False if that cannot be done. */
  async renew(): Promise<boolean> {
    if (Math.abs(Date.now() - this.renewedAt) < RENEWAL_MILLISECONDS) return true;
    const { files } = this.context;
    // A cruft pack keeps each object's age in its `.mtimes` file, so dating the pack would protect nothing.
    if ((await files.stat(this.path.replace(/\.pack$/, '.mtimes'))) || !(await files.touch(this.path))) return false;
    this.renewedAt = Date.now();
    return true;
  }

  async close(): Promise<void> {
    await this.readers.pack.close();
    await this.readers.index.close();
  }

  private applyDeltas(base: GitObject, deltas: ReadonlyMap<number, Uint8Array>): GitObject {
    let object = base;
    for (const [offset, delta] of [...deltas].reverse()) {
      object = { type: object.type, content: applyDelta(object.content, delta) };
      this.keep(offset, object, true);
    }
    return object;
  }

  /** A walk reads each commit once, and most are the base of no delta. */
  private keep(offset: number, object: GitObject, isInChain: boolean): void {
    if (isInChain || object.type !== 'commit') this.context.cache.set(this.cacheStart + offset, object);
  }
}
