import { concatBytes } from '../../text/bytes.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import type { ObjectId } from '../../tree/object-store.js';
import { pathToBytes } from '../../tree/paths.js';
import { ByteReader } from '../byte-reader.js';
import { damagedIndex, idBytes } from './index-entry.js';

/** The `TREE` extension: the ids of the directories that have not changed since they were last written as trees. */
export interface CacheTree {
  /** The tree, and how many entries lie in and below it. Undefined once any of them changes. */
  known: { readonly id: ObjectId; readonly entryCount: number } | undefined;
  readonly directories: Map<string, CacheTree>;
}

export function emptyCacheTree(): CacheTree {
  return { known: undefined, directories: new Map() };
}

export function parseCacheTree(format: ObjectFormat, content: Uint8Array): CacheTree {
  const reader = new ByteReader(content, damagedIndex);
  const holder = emptyCacheTree();
  const open = [{ node: holder, unread: 1 }];
  for (let parent = open.at(-1); parent; parent = open.at(-1)) {
    if (parent.unread-- === 0) {
      open.pop();
      continue;
    }
    const name = reader.text('\0');
    const entryCount = reader.number(' ', 10);
    const unread = reader.number('\n', 10);
    const node = { known: entryCount < 0 ? undefined : { id: reader.id(format), entryCount }, directories: new Map() };
    parent.node.directories.set(name, node);
    open.push({ node, unread });
  }
  const top = holder.directories.get('');
  if (!top || !reader.done) throw damagedIndex('its cache of trees is malformed');
  return top;
}

export function printCacheTree(top: CacheTree): Uint8Array {
  const pieces: Uint8Array[] = [];
  const unprinted: [string, CacheTree][] = [['', top]];
  for (let next = unprinted.pop(); next; next = unprinted.pop()) {
    const [name, { known, directories }] = next;
    pieces.push(pathToBytes(`${name}\0${known?.entryCount ?? -1} ${directories.size}\n`));
    if (known) pieces.push(idBytes(known.id));
    for (const directory of [...directories].reverse()) unprinted.push(directory);
  }
  return concatBytes(pieces);
}

/** Forgets the trees that hold `path`. */
export function invalidatePath(top: CacheTree, path: string): void {
  let node: CacheTree | undefined = top;
  for (const name of path.split('/')) {
    if (!node) return;
    node.known = undefined;
    node = node.directories.get(name);
  }
}
