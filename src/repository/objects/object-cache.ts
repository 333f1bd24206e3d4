import type { GitObject } from '../../tree/object-store.js';

/** Roughly what an entry costs besides its content. */
const ENTRY_BYTES = 256;

/**
 * Keeps the objects used lately, within `limit` bytes. When the young half is full the old half is dropped, which is
 * nearly as good as exact order of use and needs no bookkeeping on a hit.
 */
export class ObjectCache<Key> {
  private young = new Map<Key, GitObject>();
  private old = new Map<Key, GitObject>();
  private youngBytes = 0;

  constructor(private readonly limit: number) {}

  get(key: Key): GitObject | undefined {
    const recent = this.young.get(key);
    if (recent) return recent;
    const object = this.old.get(key);
    if (object) this.set(key, object);
    return object;
  }

  set(key: Key, object: GitObject): void {
    const bytes = object.content.length + ENTRY_BYTES;
    if (bytes > this.limit / 2) return;
    if (this.youngBytes + bytes > this.limit / 2) {
      this.old = this.young;
      this.young = new Map();
      this.youngBytes = 0;
    }
    this.young.set(key, object);
    this.youngBytes += bytes;
  }

  clear(): void {
    this.young.clear();
    this.old.clear();
    this.youngBytes = 0;
  }
}
