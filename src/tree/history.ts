import { type Commit, readCommit } from './commit.js';
import type { ObjectId, ObjectStore } from './object-store.js';

/** At some 500 bytes each, enough for the walks of many merges in 25 MB. */
const MAX_CACHED_COMMITS = 50_000;

const caches = new WeakMap<ObjectStore, Map<ObjectId, Commit>>();

/** The commits of a repository as a walk sees them: parsed once, and cut off where a shallow clone ends. */
export class History {
  private constructor(
    private readonly objects: ObjectStore,
    private readonly cache: Map<ObjectId, Commit>,
    private readonly shallow: ReadonlySet<ObjectId>,
  ) {}

  static async of(objects: ObjectStore): Promise<History> {
    const cache = caches.get(objects) ?? new Map<ObjectId, Commit>();
    caches.set(objects, cache);
    return new History(objects, cache, await objects.shallowCommits());
  }

  async commit(id: ObjectId): Promise<Commit> {
    let commit = this.cache.get(id);
    if (!commit) {
      commit = await readCommit(this.objects, id);
      if (this.cache.size >= MAX_CACHED_COMMITS) this.cache.clear();
      this.cache.set(id, commit);
    }
    return this.shallow.has(id) ? { ...commit, parents: [] } : commit;
  }
}
