import { CommitTable } from './ancestry/commit-table.js';
import { type Commit, parseCommit } from './commit.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { readContent } from './read-object.js';

/** At some 500 bytes each, this is 25 MB. */
const MAX_CACHED_COMMITS = 50_000;
/** At some 150 bytes each, this is 75 MB. */
const MAX_TABLE_ROWS = 500_000;

const histories = new WeakMap<ObjectStore, History>();

function haveSameItems<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): boolean {
  return a.size === b.size && [...a].every((item) => b.has(item));
}

/** The commits of a repository as a walk sees them: parsed once, and cut off where a shallow clone ends. */
export class History {
  private readonly cache = new Map<ObjectId, Commit>();
  private table = new CommitTable();
  /** Set once the commit-graph has been asked for. */
  private graphLoading: Promise<void> | undefined;

  private constructor(
    private readonly objects: ObjectStore,
    private readonly shallow: ReadonlySet<ObjectId>,
  ) {}

  /** What was read is kept from one call to the next, unless a fetch has moved the ends of a shallow clone. */
  static async of(objects: ObjectStore): Promise<History> {
    const shallow = await objects.shallowCommits();
    const known = histories.get(objects);
    if (known && haveSameItems(known.shallow, shallow) && known.table.countOutsideGraph < MAX_TABLE_ROWS) return known;
    const history = new History(objects, new Set(shallow));
    histories.set(objects, history);
    return history;
  }

  async commit(id: ObjectId): Promise<Commit> {
    const commit = this.cache.get(id) ?? (await this.read(id));
    if (this.cache.size >= MAX_CACHED_COMMITS) this.cache.clear();
    this.cache.set(id, commit);
    return commit;
  }

  /** As `commit`, for a caller that keeps what it needs in a table. */
  async read(id: ObjectId): Promise<Commit> {
    return this.parse(await readContent(this.objects, 'commit', id), id);
  }

  /** As `read`. Undefined if it would have to wait, or the object is no commit. */
  readAtOnce(id: ObjectId): Commit | undefined {
    const object = this.objects.readAtOnce?.(id);
    return object?.type === 'commit' ? this.parse(object.content, id) : undefined;
  }

  /** Undefined once the commit-graph has been asked for. */
  tableBeforeGraph(): CommitTable | undefined {
    return this.graphLoading ? undefined : this.table;
  }

  /** A table that has the commit-graph, if there is one that can be used. */
  async tableWithGraph(): Promise<CommitTable> {
    this.graphLoading ??= this.loadGraph();
    await this.graphLoading;
    return this.table;
  }

  dropGraph(): CommitTable {
    this.table = new CommitTable();
    return this.table;
  }

  private parse(content: Uint8Array, id: ObjectId): Commit {
    const commit = parseCommit(content, id);
    return this.shallow.has(id) ? { ...commit, parents: [] } : commit;
  }

  /** The graph has the parents that commits name, which are not those of a history that is cut off. */
  private async loadGraph(): Promise<void> {
    const graph = this.shallow.size > 0 ? undefined : await this.objects.commitGraph?.();
    if (graph) this.table = new CommitTable(graph);
  }
}
