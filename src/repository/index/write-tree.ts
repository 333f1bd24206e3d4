import { MODE } from '../../tree/entry.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathFromBytes } from '../../tree/paths.js';
import type { ObjectDatabase } from '../objects/object-database.js';
import type { CacheTree } from './cache-tree.js';
import type { EntryTable } from './entry-table.js';
import { EXTENDED_FLAG, FIELD, FLAG, idBytes } from './index-entry.js';

const SLASH = 0x2f;

/** The rows in and below one directory, whose paths all start with the same `prefixLength` bytes. */
interface Directory {
  readonly start: number;
  readonly end: number;
  readonly prefixLength: number;
  readonly cached: CacheTree | undefined;
}

/** The content of a tree, built from bytes so that names need no decoding. */
class TreeContent {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  add(mode: number, name: Uint8Array, id: Uint8Array): void {
    for (const character of `${mode.toString(8)} `) this.bytes[this.length++] = character.charCodeAt(0);
    this.bytes.set(name, this.length);
    this.bytes.set(id, this.length + name.length + 1);
    this.length += name.length + 1 + id.length;
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}

async function writeDirectory(objects: ObjectDatabase, table: EntryTable, directory: Directory): Promise<WrittenTree> {
  const { start, end, prefixLength, cached } = directory;
  // In a sparse index one entry may be the whole directory, whose tree a partial clone need not have.
  if (end - start === 1 && table.pathBytes(start).length === prefixLength) {
    const { id } = table.entry(start);
    return { id, cacheTree: { known: { id, entryCount: 1 }, directories: new Map() } };
  }
  // The cache can name a tree that is not here: one that was pruned, or one of another repository.
  if (cached?.known?.entryCount === end - start && (await objects.has(cached.known.id))) {
    return { id: cached.known.id, cacheTree: cached };
  }
  // An entry's record in the index is always longer than its record in a tree.
  const content = new TreeContent(table.starts[end] - table.starts[start]);
  const directories = new Map<string, CacheTree>();
  let isWhole = true;
  for (let row = start; row < end; ) {
    const path = table.pathBytes(row);
    const slash = path.indexOf(SLASH, prefixLength);
    if (slash === -1) {
      const idStart = table.starts[row] + FIELD.id;
      const id = table.bytes.subarray(idStart, idStart + table.format.idBytes);
      if (table.flags(row) & FLAG.stage || table.extendedFlags(row) & EXTENDED_FLAG.intentToAdd) isWhole = false;
      else content.add(table.field(row, FIELD.mode), path.subarray(prefixLength), id);
      row++;
      continue;
    }
    const nameBytes = path.subarray(prefixLength, slash);
    const name = pathFromBytes(nameBytes);
    const next = Math.max(table.rowsBelow(pathFromBytes(path.subarray(0, slash + 1)))[1], row + 1);
    const inner = { start: row, end: next, prefixLength: slash + 1, cached: cached?.directories.get(name) };
    const { id, cacheTree } = await writeDirectory(objects, table, inner);
    if (id !== table.format.emptyTree) content.add(MODE.directory, nameBytes, idBytes(id));
    directories.set(name, cacheTree);
    isWhole &&= cacheTree.known !== undefined;
    row = next;
  }
  const id = await objects.write({ type: 'tree', content: content.finish() });
  return { id, cacheTree: { known: isWhole ? { id, entryCount: end - start } : undefined, directories } };
}

export interface WrittenTree {
  readonly id: ObjectId;
  readonly cacheTree: CacheTree;
}

/**
 * Writes the entries as trees, but for those that are unmerged or only intended. Cached directories are not
 * entered.
 */
export function writeTrees(objects: ObjectDatabase, table: EntryTable, cached: CacheTree): Promise<WrittenTree> {
  return writeDirectory(objects, table, { start: 0, end: table.count, prefixLength: 0, cached });
}
