import { PlaitError } from '../../errors.js';
import type { CommitGraph } from '../../tree/ancestry/commit-graph.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { GitObject, ObjectId, ObjectStore } from '../../tree/object-store.js';
import { ignoreFailure } from '../fs/failures.js';
import { damagedFile } from './failures.js';
import { graft } from './grafts.js';
import { ObjectCache } from './object-cache.js';
import type { ObjectSources } from './object-sources.js';
import { StoredObjects } from './stored-objects.js';

/** For the objects that were asked for by id, and checked against it. */
const CACHE_BYTES = 32 * 2 ** 20;
/** Commits have a small cache of their own, or a long walk would push every tree out. */
const COMMIT_CACHE_BYTES = 128 * 1024;
/** Copying a larger object takes longer, on average, than reading back the few that are needed again. */
const MAX_CACHED_ON_WRITE = 32 * 1024;

function missingObject(id: ObjectId): PlaitError {
  return new PlaitError('missing-object', `The object ${id} is missing from the repository. Run 'git fsck'.`);
}

/** A repository's objects, with replacements and grafts applied. Whatever it returns has been checked against its id. */
export class ObjectDatabase implements ObjectStore {
  readonly format: ObjectFormat;
  private readonly cache = new ObjectCache<ObjectId>(CACHE_BYTES);
  private readonly commits = new ObjectCache<ObjectId>(COMMIT_CACHE_BYTES);
  private readonly stored: StoredObjects;
  private lastFetch: Promise<unknown> = Promise.resolve();

  constructor(private readonly sources: ObjectSources) {
    this.format = sources.format;
    this.stored = new StoredObjects(sources);
  }

  readAtOnce(id: ObjectId): GitObject | undefined {
    const cached = this.cached(id);
    if (cached) return cached;
    if (id === this.format.emptyTree) return { type: 'tree', content: new Uint8Array() };
    const stored = this.stored.readAtOnce(this.storedId(id));
    return stored && this.admit(id, stored);
  }

  async read(id: ObjectId): Promise<GitObject> {
    return this.readAtOnce(id) ?? this.search(id);
  }

  /** Never fetches. */
  async has(id: ObjectId): Promise<boolean> {
    return (await this.missing([id])).length === 0;
  }

  /** Those of `ids` that are not here. Never fetches. */
  async missing(ids: Iterable<ObjectId>): Promise<ObjectId[]> {
    return this.stored.missing([...ids].filter((id) => id !== this.format.emptyTree && !this.cached(id)));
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
  idsStartingWith(prefix: string): Promise<ObjectId[]> {
    return this.stored.idsStartingWith(prefix);
  }

  countPacked(): Promise<number> {
    return this.stored.countPacked();
  }

  /** The id that `object` has, or would have. */
  async hash(object: GitObject): Promise<ObjectId> {
    return this.stored.hash(object);
  }

  /** The hash of bytes that are no object, as at the end of the index. */
  async checksum(bytes: Uint8Array): Promise<string> {
    return this.sources.codec.digest(this.format, bytes);
  }

  async write(object: GitObject): Promise<ObjectId> {
    const { replacements, grafts, codec } = this.sources;
    const id = await this.stored.write(object);
    if (this.cache.get(id) || replacements.has(id) || grafts?.has(id) || object.content.length > MAX_CACHED_ON_WRITE)
      return id;
    // A copy, because the caller may go on to reuse its bytes.
    const content = codec.allocate(object.content.length);
    content.set(object.content);
    this.keep(id, { type: object.type, content });
    return id;
  }

  async shallowCommits(): Promise<ReadonlySet<ObjectId>> {
    const { files, shallowPath } = this.sources;
    const ids = ((await files.stat(shallowPath)) && (await files.readText(shallowPath))?.match(/\S+/g)) ?? [];
    if (!ids.every(this.format.isId)) throw damagedFile(shallowPath, 'a line is not the id of a commit');
    return new Set(ids);
  }

  /** The graph has the parents that stored commits name, so replacements and grafts rule it out. */
  async commitGraph(): Promise<CommitGraph | undefined> {
    const { files, directories, commitGraph, replacements, grafts } = this.sources;
    if (!commitGraph || replacements.size > 0 || grafts?.size) return undefined;
    const listings = await Promise.all(directories.map((directory) => files.list(`${directory}/info`).catch(() => [])));
    if (!listings.flat().some((name) => name.startsWith('commit-graph'))) return undefined;
    return (await import('./commit-graph/load-graph.js')).loadCommitGraph(this.sources);
  }

  async close(): Promise<void> {
    this.cache.clear();
    this.commits.clear();
    await this.stored.close();
  }

  private async search(id: ObjectId): Promise<GitObject> {
    const storedId = this.storedId(id);
    let stored = await this.stored.read(storedId);
    if (!stored && this.isPartial) {
      await this.prefetch([id]);
      stored = await this.stored.read(storedId);
    }
    if (!stored) throw this.stored.damage ?? missingObject(storedId);
    return this.admit(id, stored);
  }

  private storedId(id: ObjectId): ObjectId {
    return this.sources.replacements.get(id) ?? id;
  }

  private admit(id: ObjectId, stored: GitObject): GitObject {
    const object = graft(stored, this.sources.grafts?.get(id));
    this.keep(id, object);
    return object;
  }

  private cached(id: ObjectId): GitObject | undefined {
    return this.cache.get(id) ?? this.commits.get(id);
  }

  private keep(id: ObjectId, object: GitObject): void {
    (object.type === 'commit' ? this.commits : this.cache).set(id, object);
  }
}
