import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId, ObjectType } from '../../tree/object-store.js';
import { ByteReader } from '../byte-reader.js';
import type { Files } from '../fs/files.js';
import type { Reader } from '../fs/reader.js';
import { type BlockCache, blockReader, SHORT_READ } from './block-reader.js';
import { type Codec, OBJECT_TYPES } from './codec.js';
import { applyDelta } from './delta.js';
import { asDamage, MAX_OBJECT_BYTES, objectTooLarge } from './failures.js';
import type { ObjectCache } from './object-cache.js';
import { PackIndex } from './pack-index.js';

const HEADER_BYTES = 12;
const OFFSET_DELTA = 6;
const ID_DELTA = 7;
/** The highest ratio that deflate can reach. */
const MAX_COMPRESSION = 1032;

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

type Entry =
  | { readonly type: ObjectType; readonly content: Uint8Array }
  | { readonly type: 'delta'; readonly content: Uint8Array; readonly baseOffset: number };

/** A pack with its index. Both stay open, so that it outlives a `git gc` that deletes them. */
export class Pack {
  private readonly cacheStart: number;
  private readonly readers: Readers;

  private constructor(
    readonly path: string,
    private readonly context: PackContext,
    readers: Readers,
    private readonly index: PackIndex,
  ) {
    this.cacheStart = context.reserveKeys(readers.pack.size);
    this.readers = { ...readers, pack: blockReader(readers.pack, context.blocks, this.cacheStart) };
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

  /** What the pack stores under `id`. The caller checks that it hashes to `id`. */
  async read(id: ObjectId): Promise<GitObject | undefined> {
    try {
      const offset = await this.index.offsetOf(id);
      return offset === undefined ? undefined : await this.readAt(offset);
    } catch (error) {
      throw asDamage(this.path, error);
    }
  }

  async close(): Promise<void> {
    await this.readers.pack.close();
    await this.readers.index.close();
  }

  /** Follows the deltas down to a whole or cached object, then applies them on the way back. */
  private async readAt(start: number): Promise<GitObject> {
    const { cache } = this.context;
    const deltas = new Map<number, Uint8Array>();
    let offset = start;
    let object = cache.get(this.cacheStart + offset);
    while (!object) {
      if (deltas.has(offset)) throw new Error('a delta is its own base');
      const entry = await this.readEntry(offset);
      if (entry.type === 'delta') {
        deltas.set(offset, entry.content);
        offset = entry.baseOffset;
        object = cache.get(this.cacheStart + offset);
      } else {
        object = entry;
        cache.set(this.cacheStart + offset, object);
      }
    }
    for (const [deltaOffset, delta] of [...deltas].reverse()) {
      object = { type: object.type, content: applyDelta(object.content, delta) };
      cache.set(this.cacheStart + deltaOffset, object);
    }
    return object;
  }

  private async readEntry(offset: number): Promise<Entry> {
    if (offset < HEADER_BYTES || offset >= this.readers.pack.size) throw new Error('an object lies outside the pack');
    // Most entries are deltas that fit in this, with their header.
    const reader = new ByteReader(await this.readers.pack.read(offset, SHORT_READ));
    const first = reader.byte();
    const kind = (first >> 4) & 0b111;
    const size = (first & 0b1111) + (first >= 0x80 ? reader.size() * 16 : 0);
    if (kind !== OFFSET_DELTA && kind !== ID_DELTA) {
      const type = OBJECT_TYPES[kind - 1];
      if (!type) throw new Error('an object has an unknown type');
      return { type, content: await this.inflate(offset, reader, size) };
    }
    const baseOffset =
      kind === OFFSET_DELTA ? offset - reader.distance() : await this.index.offsetOf(reader.id(this.context.format));
    if (baseOffset === undefined) throw new Error("a delta's base is not in the pack");
    return { type: 'delta', baseOffset, content: await this.inflate(offset, reader, size) };
  }

  /** Inflates what follows the header that `reader` has read. A pack does not say how long that is. */
  private async inflate(offset: number, reader: ByteReader, size: number): Promise<Uint8Array> {
    const { pack } = this.readers;
    const start = offset + reader.position;
    if (size > (pack.size - start) * MAX_COMPRESSION) throw new Error('an object is shorter than it says');
    if (size > MAX_OBJECT_BYTES) throw objectTooLarge();
    // Fixed codes spend at most 9 bits on a byte. Only an odd compressor needs the second, generous, attempt.
    const usual = size + Math.ceil(size / 8) + 32;
    const isAtHand = reader.position + usual <= reader.bytes.length;
    const stream = isAtHand ? reader.bytes.subarray(reader.position) : await pack.read(start, usual);
    let content: Uint8Array;
    try {
      content = this.context.codec.inflate(stream, size);
    } catch {
      content = this.context.codec.inflate(await pack.read(start, 2 * size + 65536), size);
    }
    if (content.length !== size) throw new Error('an object is not as long as it says');
    return content;
  }
}
