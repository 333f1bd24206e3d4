import { PlaitError } from '../../errors.js';
import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { objectHeader } from './codec.js';
import { damagedFile } from './failures.js';
import { LooseObjects } from './loose-objects.js';
import type { ObjectSources } from './object-sources.js';
import { PackSet } from './pack-set.js';

/** The objects on the disk, loose and packed. Whatever it returns has been checked against its id. */
export class StoredObjects {
  private readonly packSet: PackSet;
  /** New objects go to the first. */
  private readonly loose: readonly LooseObjects[];
  private searchesUnderWay = 0;
  private isClosed = false;

  constructor(private readonly sources: ObjectSources) {
    this.packSet = new PackSet(sources.directories, sources);
    this.loose = sources.directories.map((directory) => new LooseObjects(directory, sources));
  }

  /** Why a pack was left out, which may explain an object that is missing. */
  get damage(): PlaitError | undefined {
    return this.packSet.damage;
  }

  read(id: ObjectId): Promise<GitObject | undefined> {
    return this.search(() => this.readAnyCopy(id));
  }

  /** A sound copy from a known pack, if that takes no waiting. Otherwise `read` finds one, or says what is wrong. */
  readAtOnce(id: ObjectId): GitObject | undefined {
    if (!this.sources.files.readsAtOnce) return undefined;
    try {
      for (const pack of this.packSet.packs) {
        const object = pack.read(id) as GitObject | undefined;
        if (object) return this.hash(object) === id ? object : undefined;
      }
    } catch (error) {
      if (!(error instanceof PlaitError)) throw error;
    }
    return undefined;
  }

  async missing(ids: Iterable<ObjectId>): Promise<ObjectId[]> {
    const missing = new Set(ids);
    await this.search(async () => {
      for (const id of missing) if (await this.isStored(id)) missing.delete(id);
      return missing.size === 0 ? true : undefined;
    });
    return [...missing];
  }

  /** `prefix` has at least two digits. */
  async idsStartingWith(prefix: string): Promise<ObjectId[]> {
    const ids = new Set<ObjectId>();
    for (const loose of this.loose) for (const name of await loose.namesStartingWith(prefix.slice(0, 2))) ids.add(name);
    await this.scanPacks();
    await this.search(async () => {
      for (const pack of this.packSet.packs) for (const id of await pack.idsStartingWith(prefix)) ids.add(id);
      return ids;
    });
    return [...ids].filter((id) => id.startsWith(prefix) && this.sources.format.isId(id));
  }

  async countPacked(): Promise<number> {
    await this.scanPacks();
    return this.packSet.packs.reduce((sum, pack) => sum + pack.count, 0);
  }

  hash(object: GitObject): ObjectId | Promise<ObjectId> {
    return this.sources.codec.digest(this.sources.format, objectHeader(object), object.content);
  }

  async write(object: GitObject): Promise<ObjectId> {
    const id = await this.hash(object);
    await this.search(async () => {
      if (!(await this.renew(id))) await this.loose[0].write(id, object);
      return id;
    });
    return id;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.packSet.close();
  }

  private async scanPacks(): Promise<void> {
    if (this.isClosed)
      throw new PlaitError(
        'invalid-argument',
        'The repository was closed while in use. Await each call before close().',
      );
    await this.packSet.scan();
  }

  /** If `look` finds nothing, rescans the packs and tries again: git may have fetched or repacked meanwhile. */
  private async search<Found>(look: () => Promise<Found | undefined>): Promise<Found | undefined> {
    this.searchesUnderWay++;
    try {
      if (!this.packSet.wasScanned) await this.scanPacks();
      const found = await look();
      if (found !== undefined) return found;
      await this.scanPacks();
      return await look();
    } finally {
      if (--this.searchesUnderWay === 0 && this.packSet.hasRetired) await this.packSet.closeRetired();
    }
  }

  private async isStored(id: ObjectId): Promise<boolean> {
    for (const source of [...this.packSet.packs, ...this.loose]) if (await source.has(id)) return true;
    return false;
  }

  /** Damage to one copy of the object is reported only if no other copy can be read. */
  private async readAnyCopy(id: ObjectId): Promise<GitObject | undefined> {
    let failure: unknown;
    for (const source of [...this.packSet.packs, ...this.loose]) {
      try {
        const object = await source.read(id);
        if (!object) continue;
        if (source instanceof LooseObjects || (await this.hash(object)) === id) return object;
        failure ??= damagedFile(source.path, `the object ${id} does not match its id`);
      } catch (error) {
        if (!(error instanceof PlaitError) || error.code !== 'corrupt') throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
    return undefined;
  }

  /** Says whether the object is stored already. If so, touches its file, or `git gc` might prune it as unused. */
  private async renew(id: ObjectId): Promise<boolean> {
    for (const pack of this.packSet.packs) if ((await pack.has(id)) && (await pack.renew())) return true;
    for (const loose of this.loose) if ((await loose.has(id)) && (await loose.renew(id))) return true;
    return false;
  }
}
