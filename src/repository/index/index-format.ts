import { PlaitError } from '../../errors.js';
import { concatBytes } from '../../text/bytes.js';
import type { ObjectFormat } from '../../tree/object-format.js';
import { readId } from '../../tree/object-id.js';
import { pathFromBytes, pathToBytes } from '../../tree/paths.js';
import { ByteReader } from '../byte-reader.js';
import type { ObjectDatabase } from '../objects/object-database.js';
import { type CacheTree, emptyCacheTree, parseCacheTree, printCacheTree } from './cache-tree.js';
import { EntryTable } from './entry-table.js';
import { damagedIndex, FLAG, idBytes } from './index-entry.js';
import { compressPaths, expandPaths } from './path-compression.js';
import { parseResolveUndo, printResolveUndo, type ResolveUndo } from './stages.js';

export interface IndexContent {
  table: EntryTable;
  cacheTree: CacheTree;
  readonly resolveUndo: ResolveUndo;
  /** Version 4. Otherwise the version is 3 if an entry needs it, or else 2. */
  readonly compressed: boolean;
}

type Hasher = Pick<ObjectDatabase, 'format' | 'checksum'>;

const SIGNATURE = 'DIRC';

const REFUSED_EXTENSIONS: Readonly<Record<string, string>> = {
  link: "A split index is not supported. Run 'git update-index --no-split-index' with core.splitIndex unset",
  sdir: "A sparse index is not supported. Run 'git sparse-checkout reapply --no-sparse-index'",
};

export function emptyIndexContent(format: ObjectFormat): IndexContent {
  const table = new EntryTable(format, new Uint8Array(), 0);
  return { table, cacheTree: emptyCacheTree(), resolveUndo: new Map(), compressed: false };
}

function readExtensions(reader: ByteReader): Map<string, Uint8Array> {
  const extensions = new Map<string, Uint8Array>();
  while (!reader.done) {
    const name = pathFromBytes(reader.take(4));
    extensions.set(name, reader.take(reader.uint32()));
    // A capital marks an extension that a reader may drop. Those of git's that we drop are caches, which it rebuilds.
    if (/^[A-Z]/.test(name)) continue;
    const refusal = REFUSED_EXTENSIONS[name] ?? `The index has the unknown extension '${name}'. Upgrade Plait`;
    throw new PlaitError('unsupported', `${refusal}, or use git for this.`);
  }
  return extensions;
}

async function verifiedBody(bytes: Uint8Array, hasher: Hasher): Promise<Uint8Array> {
  const { format } = hasher;
  if (bytes.length < format.idBytes) throw damagedIndex('it is cut off');
  const body = bytes.subarray(0, -format.idBytes);
  const checksum = readId(format, bytes, body.length);
  const isSkipped = /^0+$/.test(checksum);
  if (!isSkipped && checksum !== (await hasher.checksum(body))) throw damagedIndex('its checksum is wrong');
  return body;
}

export async function parseIndex(bytes: Uint8Array, hasher: Hasher): Promise<IndexContent> {
  const { format } = hasher;
  const body = await verifiedBody(bytes, hasher);
  const reader = new ByteReader(body, damagedIndex);
  if (pathFromBytes(reader.take(4)) !== SIGNATURE) throw damagedIndex('it does not start as an index does');
  const version = reader.uint32();
  if (version < 2 || version > 4) {
    throw new PlaitError('unsupported', `Index version ${version} is not supported. Use git for this.`);
  }
  const count = reader.uint32();
  const compressed = version === 4;
  const table = compressed
    ? expandPaths(format, reader, count)
    : new EntryTable(format, body.subarray(reader.position), count);
  if (!compressed) reader.take(table.bytes.length);
  // Split and sparse indexes have entries that would look damaged, so they are named first.
  const extensions = readExtensions(reader);
  table.validate();
  const trees = extensions.get('TREE');
  const cacheTree = trees ? parseCacheTree(format, trees) : emptyCacheTree();
  return {
    table,
    cacheTree,
    resolveUndo: parseResolveUndo(format, extensions.get('REUC') ?? new Uint8Array()),
    compressed,
  };
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

function extension(name: string, content: Uint8Array): Uint8Array[] {
  return content.length === 0 ? [] : [pathToBytes(name), uint32(content.length), content];
}

function plainVersion(table: EntryTable): number {
  for (let row = 0; row < table.count; row++) if (table.flags(row) & FLAG.extended) return 3;
  return 2;
}

export async function printIndex(content: IndexContent, hasher: Hasher): Promise<Uint8Array> {
  const { format } = hasher;
  const { table, compressed } = content;
  const bytes = concatBytes([
    pathToBytes(SIGNATURE),
    uint32(compressed ? 4 : plainVersion(table)),
    uint32(table.count),
    compressed ? compressPaths(table) : table.bytes,
    ...extension('TREE', printCacheTree(content.cacheTree)),
    ...extension('REUC', printResolveUndo(content.resolveUndo)),
    new Uint8Array(format.idBytes),
  ]);
  bytes.set(idBytes(await hasher.checksum(bytes.subarray(0, -format.idBytes))), bytes.length - format.idBytes);
  return bytes;
}
