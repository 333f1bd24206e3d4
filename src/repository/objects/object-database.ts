import { PlaitError } from '../../errors.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId, ObjectStore } from '../../tree/object-store.js';
import { ignoreFailure } from '../fs/failures.js';
import type { Files } from '../fs/files.js';
import type { Promisors } from '../partial-clone/promisors.js';
import { type Codec, objectHeader } from './codec.js';
import { asDamage, damagedFile } from './failures.js';
import { type Grafts, graft } from './grafts.js';
import { ObjectCache } from './object-cache.js';
import type { Pack } from './pack.js';
import { PackSet } from './pack-set.js';

/** For the objects that were asked for by id, and checked against it. */
const CACHE_BYTES = 32 * 2 ** 20;
/** As git writes them: read-only, and under a temporary name that `git fsck` passes over and `git gc` clears away. */
const LOOSE_FILE = { mode: 0o444, temporaryPrefix: 'tmp_obj_', component: 'loose-object' } as const;

export interface ObjectSources {
  readonly files: Files;
  readonly codec: Codec;
  readonly format: ObjectFormat;
  /** New objects go to the first. */
  readonly directories: readonly string[];
  readonly shallowPath: string;
  /** The zlib level for new objects. */
  readonly compression?: number;
  /** What `git replace` has put in place of objects. */
  readonly replacements: ReadonlyMap<ObjectId, ObjectId>;
  readonly grafts?: Grafts;
  /** Where a partial clone gets the objects that it lacks. */
  readonly promisors?: Promisors;
}

function loosePath(directory: string, id: ObjectId): string {
  return `${directory}/${id.slice(0, 2)}/${id.slice(2)}`;
}

function missingObject(id: ObjectId): PlaitError {
  return new PlaitError('missing-object', `The object ${id} is missing from the repository. Run 'git fsck'.`);
}

/** A repository's objects, loose and packed. Whatever it returns has been checked against its id. */
export class ObjectDatabase implements ObjectStore {
  readonly format: ObjectFormat;
  private readonly cache = new ObjectCache<ObjectId>(CACHE_BYTES);
  private readonly packSet: PackSet;
  private searchesUnderWay = 0;
  private isClosed = false;
  private lastFetch: Promise<unknown> = Promise.resolve();

  constructor(private readonly sources: ObjectSources) {
    this.format = sources.format;
    this.packSet = new PackSet(sources.directories, sources);
  }

  async read(id: ObjectId): Promise<GitObject> {
    const cached = this.cache.get(id);
    if (cached) return cached;
    if (id === this.format.emptyTree) return { type: 'tree', content: new Uint8Array() };
    const storedId = this.sources.replacements.get(id) ?? id;
    let stored = await this.search(() => this.readAnyCopy(storedId));
    if (!stored && this.isPartial) {
      await this.prefetch([id]);
      stored = await this.search(() => this.readAnyCopy(storedId));
    }
    if (!stored) throw this.packSet.damage ?? missingObject(storedId);
    const object = graft(stored, this.sources.grafts?.get(id));
    this.cache.set(id, object);
    return object;
  }

  /** Never fetches. */
  async has(id: ObjectId): Promise<boolean> {
    return (await this.missing([id])).length === 0;
  }

  /** Those of `ids` that are not here. Never fetches. */
  async missing(ids: Iterable<ObjectId>): Promise<ObjectId[]> {
    const missing = new Set(ids);
    await this.search(async () => {
      for (const id of missing) if (await this.isStored(id)) missing.delete(id);
      return missing.size === 0 ? true : undefined;
    });
    return [...missing];
  }

  /** Whether an object that is not here may be one that can be fetched. */
  get isPartial(): boolean {
    return this.sources.promisors !== undefined;
  }

  /** Fetches take turns, so that no object is asked for twice. */
  async prefetch(ids: Iterable<ObjectId | undefined>): Promise<void> {
    const { promisors, replacements } = this.sources;
    if (!promisors) return;
    const wanted = [...ids].flatMap((id) => (id ? (replacements.get(id) ?? id) : []));
    const fetch = this.lastFetch.then(async () => {
      const missing = await this.missing(wanted);
      if (missing.length > 0) await promisors.fetch(missing, (asked) => this.missing(asked));
    });
    this.lastFetch = fetch.catch(ignoreFailure);
    await fetch;
  }

  /** `prefix` has at least two digits. */
  async idsStartingWith(prefix: string): Promise<ObjectId[]> {
    const { files, directories } = this.sources;
    const ids = new Set<ObjectId>();
    const firstByte = prefix.slice(0, 2);
    for (const directory of directories) {
      for (const name of await files.list(`${directory}/${firstByte}`)) ids.add(firstByte + name);
    }
    await this.scanPacks();
    await this.search(async () => {
      for (const pack of this.packSet.packs) for (const id of await pack.idsStartingWith(prefix)) ids.add(id);
      return ids;
    });
    return [...ids].filter((id) => id.startsWith(prefix) && this.format.isId(id));
  }

  async countPacked(): Promise<number> {
    await this.scanPacks();
    return this.packSet.packs.reduce((sum, pack) => sum + pack.count, 0);
  }

  /** The id that `object` has, or would have. */
  async hash(object: GitObject): Promise<ObjectId> {
    return this.sources.codec.digest(this.format, objectHeader(object), object.content);
  }

  /** The hash of bytes that are no object, as at the end of the index. */
  async checksum(bytes: Uint8Array): Promise<string> {
    return this.sources.codec.digest(this.format, bytes);
  }

  async write(object: GitObject): Promise<ObjectId> {
    const { files, codec, directories, replacements, compression } = this.sources;
    const id = await this.hash(object);
    await this.search(async () => {
      if (await this.renew(id)) return id;
      await files.write(loosePath(directories[0], id), await codec.encodeLoose(object, compression), LOOSE_FILE);
      return id;
    });
    // A copy, because the caller may go on to reuse its bytes.
    if (!replacements.has(id) && !this.sources.grafts?.has(id))
      this.cache.set(id, { type: object.type, content: new Uint8Array(object.content) });
    return id;
  }

  async shallowCommits(): Promise<ReadonlySet<ObjectId>> {
    const { files, shallowPath } = this.sources;
    const ids = ((await files.stat(shallowPath)) && (await files.readText(shallowPath))?.match(/\S+/g)) ?? [];
    if (!ids.every(this.format.isId)) throw damagedFile(shallowPath, 'a line is not the id of a commit');
    return new Set(ids);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.cache.clear();
    await this.packSet.close();
  }

  private async scanPacks(): Promise<void> {
    if (this.isClosed) throw new PlaitError('invalid-argument', 'The repository was closed while it was in use.');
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
    if (id === this.format.emptyTree || this.cache.get(id)) return true;
    const { files, directories } = this.sources;
    for (const pack of this.packSet.packs) if (await pack.has(id)) return true;
    for (const directory of directories) if ((await files.stat(loosePath(directory, id)))?.size) return true;
    return false;
  }

  /** Damage to one copy of the object is reported only if no other copy can be read. */
  private async readAnyCopy(id: ObjectId): Promise<GitObject | undefined> {
    let failure: unknown;
    for (const source of [...this.packSet.packs, ...this.sources.directories]) {
      try {
        const object = await (typeof source === 'string' ? this.readLoose(source, id) : this.readPacked(source, id));
        if (object) return object;
      } catch (error) {
        if (!(error instanceof PlaitError) || error.code !== 'corrupt') throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
    return undefined;
  }

  private async readPacked(pack: Pack, id: ObjectId): Promise<GitObject | undefined> {
    const object = await pack.read(id);
    if (!object || (await this.hash(object)) === id) return object;
    throw damagedFile(pack.path, `the object ${id} does not match its id`);
  }

  private async readLoose(directory: string, id: ObjectId): Promise<GitObject | undefined> {
    const path = loosePath(directory, id);
    const file = await this.sources.files.read(path);
    try {
      return file && (await this.sources.codec.decodeLoose(file, id));
    } catch (error) {
      throw asDamage(path, error);
    }
  }

  /** Says whether the object is stored already. If so, touches its file, or `git gc` might prune it as unused. */
  private async renew(id: ObjectId): Promise<boolean> {
    const { files, directories } = this.sources;
    for (const pack of this.packSet.packs) {
      if (!(await pack.has(id))) continue;
      // A cruft pack keeps each object's age in its `.mtimes` file, so dating the pack would protect nothing.
      const isCruft = await files.stat(pack.path.replace(/\.pack$/, '.mtimes'));
      if (!isCruft && (await files.touch(pack.path))) return true;
    }
    for (const directory of directories) {
      // A crash can leave an empty file.
      const path = loosePath(directory, id);
      if ((await files.stat(path))?.size && (await files.touch(path))) return true;
    }
    return false;
  }
}
