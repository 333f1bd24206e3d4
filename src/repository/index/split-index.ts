// A split index holds only how it differs from a larger file, `sharedindex.<checksum>`, which its `link` extension names.
import { concatBytes, equalBytes } from '../../text/bytes.js';
import { readId } from '../../tree/object-id.js';
import { ByteReader } from '../byte-reader.js';
import { badSetting } from '../config/config.js';
import type { RepositoryParts } from '../repository.js';
import { EntryTable } from './entry-table.js';
import { printBitmap, readBitmap } from './ewah.js';
import { damagedIndex, type IndexEntry, idBytes } from './index-entry.js';
import { emptyIndexContent, type IndexContent, parseIndex, printIndex, type SharedIndex } from './index-format.js';
import { validateEntries } from './validate-entries.js';

const DEFAULT_MAX_PERCENT_CHANGE = 20;

type Surroundings = Pick<RepositoryParts, 'files' | 'gitdir' | 'objects' | 'config'>;

function sharedPath({ gitdir }: Surroundings, checksum: string): string {
  return `${gitdir}/sharedindex.${checksum}`;
}

function checksumOf({ objects: { format } }: Surroundings, file: Uint8Array): string {
  return readId(format, file, file.length - format.idBytes);
}

async function readShared(parts: Surroundings, checksum: string): Promise<SharedIndex> {
  const path = sharedPath(parts, checksum);
  const file = await parts.files.read(path);
  if (!file) throw damagedIndex(`its shared part, '${path}', is missing`);
  const { table, link, isSparse } = await parseIndex(file, parts.objects);
  if (link || isSparse || checksumOf(parts, file) !== checksum) throw damagedIndex(`'${path}' is not its shared part`);
  // Git deletes the shared files that have not been touched for a while.
  await parts.files.touch(path);
  return { checksum, table };
}

/** `own` starts with the nameless entries that replace shared ones. The rest are added. */
function applyDifferences(shared: EntryTable, own: EntryTable, bitmaps: ByteReader): EntryTable {
  const [deleted, replaced] = bitmaps.done ? [[], []] : [0, 1].map(() => readBitmap(bitmaps, shared.count));
  if (!bitmaps.done || replaced.length > own.count) throw damagedIndex('its link to the shared part is malformed');
  const changed = new Map<string, IndexEntry[]>();
  function put({ path, stage }: IndexEntry, entry?: IndexEntry): void {
    const others = (changed.get(path) ?? shared.entriesOf(path)).filter((other) => other.stage !== stage);
    changed.set(path, entry ? [...others, entry].sort((a, b) => a.stage - b.stage) : others);
  }
  // All go before any comes, since a replacement may have another stage.
  for (const row of [...deleted, ...replaced]) put(shared.entry(row));
  const deletedRows = new Set(deleted);
  for (const [row, entry] of own.filter(() => true).entries()) {
    const isReplacement = row < replaced.length;
    if (isReplacement ? deletedRows.has(replaced[row]) : entry.path === '') {
      throw damagedIndex('its entries do not fit the shared part');
    }
    const named = isReplacement ? { ...entry, path: shared.entry(replaced[row]).path } : entry;
    put(named, named);
  }
  return shared.replace(changed);
}

/** The whole index that `content`, as parsed with its `link`, stands for. */
export async function joinSplitIndex(
  parts: Surroundings,
  content: IndexContent,
  link: Uint8Array,
): Promise<IndexContent> {
  const { format } = parts.objects;
  const reader = new ByteReader(link, damagedIndex);
  const checksum = reader.id(format);
  const shared = checksum === format.noId ? undefined : await readShared(parts, checksum);
  const table = shared ? applyDifferences(shared.table, content.table, reader) : content.table;
  validateEntries(table, content);
  return { ...content, table, shared, link: undefined };
}

/** A changed entry counts as deleted and added. */
function differences(shared: EntryTable, table: EntryTable): { deleted: number[]; added: Uint8Array[] } {
  const deleted: number[] = [];
  const added: Uint8Array[] = [];
  for (let sharedRow = 0, row = 0; sharedRow < shared.count || row < table.count; ) {
    const hasBoth = sharedRow < shared.count && row < table.count;
    const order = hasBoth ? shared.compare(sharedRow, table.bytes, table.pathStart(row)) : row < table.count ? 1 : -1;
    const isKept = order === 0 && equalBytes(shared.record(sharedRow), table.record(row));
    if (order <= 0 && !isKept) deleted.push(sharedRow);
    if (order >= 0 && !isKept) added.push(table.record(row));
    if (order <= 0) sharedRow++;
    if (order >= 0) row++;
  }
  return { deleted, added };
}

function maxPercentChange({ config }: Surroundings): number {
  const key = 'splitIndex.maxPercentChange';
  const percent = config.integer(key) ?? DEFAULT_MAX_PERCENT_CHANGE;
  if (percent < 0 || percent > 100) throw badSetting(key, String(percent), 'from 0 to 100');
  return percent;
}

async function writeShared(parts: Surroundings, { table, compressed }: IndexContent): Promise<SharedIndex> {
  const file = await printIndex({ ...emptyIndexContent(table.format), table, compressed }, parts.objects);
  const checksum = checksumOf(parts, file);
  await parts.files.write(sharedPath(parts, checksum), file, { component: 'index' });
  return { checksum, table };
}

/** What the index file itself is to hold. Writes a new shared file if there is none, or too much differs from it. */
export async function splitIndex(parts: Surroundings, content: IndexContent): Promise<IndexContent> {
  const { table } = content;
  const percent = maxPercentChange(parts);
  let { shared } = content;
  let changes = shared && differences(shared.table, table);
  const isClose = changes && percent > 0 && changes.added.length * 100 <= table.count * percent;
  if (!shared || !changes || !isClose || !(await parts.files.touch(sharedPath(parts, shared.checksum)))) {
    shared = await writeShared(parts, content);
    changes = { deleted: [], added: [] };
  }
  const link = concatBytes([idBytes(shared.checksum), printBitmap(changes.deleted), printBitmap([])]);
  return { ...content, link, table: new EntryTable(table.format, concatBytes(changes.added), changes.added.length) };
}
