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
import { validateEntries } from './validate-entries.js';

export interface SharedIndex {
  readonly checksum: string;
  readonly table: EntryTable;
}

export interface IndexContent {
  table: EntryTable;
  cacheTree: CacheTree;
  readonly resolveUndo: ResolveUndo;
  /** Version 4. Otherwise the version is 3 if an entry needs it, or else 2. */
  readonly compressed: boolean;
  readonly hadChecksum?: boolean;
  /** Whether an entry may stand for a whole directory. */
  isSparse?: boolean;
  /** The `link` extension, while `table` is only what differs from a shared file. */
  readonly link?: Uint8Array;
  /** The shared file, once `table` includes its entries. */
  readonly shared?: SharedIndex;
}

type Hasher = Pick<ObjectDatabase, 'format' | 'checksum'>;

const SIGNATURE = 'DIRC';

/** A reader must understand the extensions whose names do not start with a capital. */
const REQUIRED_EXTENSIONS = ['link', 'sdir'];

export function emptyIndexContent(format: ObjectFormat): IndexContent {
  const table = new EntryTable(format, new Uint8Array(), 0);
  return { table, cacheTree: emptyCacheTree(), resolveUndo: new Map(), compressed: false };
}

function readExtensions(reader: ByteReader): Map<string, Uint8Array> {
  const extensions = new Map<string, Uint8Array>();
  while (!reader.done) {
    const name = pathFromBytes(reader.take(4));
    extensions.set(name, reader.take(reader.uint32()));
    // A capital marks an extension that a reader may drop. Plait drops only caches, which git rebuilds.
    if (/^[A-Z]/.test(name) || REQUIRED_EXTENSIONS.includes(name)) continue;
    throw new PlaitError('unsupported', `The index has the unknown extension '${name}'. Upgrade Plait, or use git.`);
  }
  return extensions;
}

/** With `index.skipHash`, the checksum is all zeros. */
async function verify(bytes: Uint8Array, hasher: Hasher): Promise<{ body: Uint8Array; hadChecksum: boolean }> {
  const { format } = hasher;
  if (bytes.length < format.idBytes) throw damagedIndex('it is cut off');
  const body = bytes.subarray(0, -format.idBytes);
  const checksum = readId(format, bytes, body.length);
  const hadChecksum = checksum !== format.noId;
  if (hadChecksum && checksum !== (await hasher.checksum(body))) throw damagedIndex('its checksum is wrong');
  return { body, hadChecksum };
}

export async function parseIndex(bytes: Uint8Array, hasher: Hasher): Promise<IndexContent> {
  const { format } = hasher;
  const { body, hadChecksum } = await verify(bytes, hasher);
  const reader = new ByteReader(body, damagedIndex);
  if (pathFromBytes(reader.take(4)) !== SIGNATURE) throw damagedIndex('it does not start as an index does');
  const version = reader.uint32();
  if (version < 2 || version > 4) {
    throw new PlaitError(
      'unsupported',
      `Plait cannot read version ${version} of the index. Upgrade Plait, or use git.`,
    );
  }
  const count = reader.uint32();
  const compressed = version === 4;
  const table = compressed
    ? expandPaths(format, reader, count)
    : new EntryTable(format, body.subarray(reader.position), count);
  if (!compressed) reader.take(table.bytes.length);
  const extensions = readExtensions(reader);
  const [link, isSparse] = [extensions.get('link'), extensions.has('sdir')];
  // The entries of a split index make sense only together with the shared ones.
  if (!link) validateEntries(table, { isSparse });
  const trees = extensions.get('TREE');
  const cacheTree = trees ? parseCacheTree(format, trees) : emptyCacheTree();
  const resolveUndo = parseResolveUndo(format, extensions.get('REUC') ?? new Uint8Array());
  return { table, cacheTree, resolveUndo, compressed, hadChecksum, isSparse, link };
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

function extension(name: string, content: Uint8Array | false | undefined): Uint8Array[] {
  return content ? [pathToBytes(name), uint32(content.length), content] : [];
}

export async function printIndex(
  content: IndexContent,
  hasher: Hasher,
  { skipsChecksum = false } = {},
): Promise<Uint8Array> {
  const { format } = hasher;
  const { table, compressed } = content;
  const bytes = concatBytes([
    pathToBytes(SIGNATURE),
    uint32(compressed ? 4 : table.uses(FLAG.extended) ? 3 : 2),
    uint32(table.count),
    compressed ? compressPaths(table) : table.bytes,
    ...extension('link', content.link),
    ...extension('TREE', printCacheTree(content.cacheTree)),
    ...extension('REUC', content.resolveUndo.size > 0 && printResolveUndo(content.resolveUndo)),
    ...extension('sdir', content.isSparse && new Uint8Array()),
    new Uint8Array(format.idBytes),
  ]);
  if (skipsChecksum) return bytes;
  bytes.set(idBytes(await hasher.checksum(bytes.subarray(0, -format.idBytes))), bytes.length - format.idBytes);
  return bytes;
}
