import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { andThen, type Eventual } from '../fs/eventual.js';
import type { Files } from '../fs/files.js';
import type { Reader } from '../fs/reader.js';
import { DeltaChain, type PackContents, type PackReading } from './delta-chain.js';
import { asDamage } from './failures.js';
import { PackIndex } from './pack-index.js';

/** Git counts an object's age in seconds, so dating a pack more often than this adds nothing. */
const RENEWAL_MILLISECONDS = 500;

/** What the packs of one repository share. */
export interface PackContext extends PackReading {
  readonly files: Files;
  /** Reserves cache keys for a pack of this size, and returns the first. */
  reserveKeys(size: number): number;
}

interface Readers {
  readonly pack: Reader;
  readonly index: Reader;
}

/** A pack with its index. Both stay open, so that it outlives a `git gc` that deletes them. */
export class Pack {
  private readonly contents: PackContents;
  /** Whether the last object read was a commit. */
  private isWalking = false;
  private renewedAt = Number.NEGATIVE_INFINITY;

  private constructor(
    readonly path: string,
    private readonly context: PackContext,
    private readonly readers: Readers,
    private readonly index: PackIndex,
  ) {
    this.contents = { file: readers.pack, index, cacheStart: context.reserveKeys(readers.pack.size) };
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

  has(id: ObjectId): Eventual<boolean> {
    return this.reportingDamage(() => andThen(this.index.offsetOf(id), (offset) => offset !== undefined));
  }

  idsStartingWith(prefix: string): Eventual<ObjectId[]> {
    return this.reportingDamage(() => this.index.idsStartingWith(prefix));
  }

  /** What the pack stores under `id`. The caller checks that it hashes to `id`. */
  read(id: ObjectId): Eventual<GitObject | undefined> {
    const object = this.reportingDamage(() => andThen(this.index.offsetOf(id, this.isWalking), this.readAt));
    this.isWalking = !(object instanceof Promise) && object?.type === 'commit';
    return object;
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

  private readonly readAt = (offset: number | undefined): Eventual<GitObject | undefined> =>
    offset === undefined ? undefined : new DeltaChain(this.contents, this.context).readFrom(offset);

  private readonly throwDamage = (error: unknown): never => {
    throw asDamage(this.path, error);
  };

  private reportingDamage<Result>(work: () => Eventual<Result>): Eventual<Result> {
    try {
      const result = work();
      return result instanceof Promise ? result.catch(this.throwDamage) : result;
    } catch (error) {
      return this.throwDamage(error);
    }
  }
}
