import { PlaitError } from '../errors.js';
import { sameEntry } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { openTree, TreeCursor, type TreeEntry } from './tree-object.js';

export const MAX_DIRECTORY_LEVELS = 2048;

/** What each of the compared trees has under one name. A file and a directory of the same name are separate rows. */
export type Row = readonly (TreeEntry | undefined)[];

export function checkDirectoryLevel(level: number, path: string): void {
  if (level <= MAX_DIRECTORY_LEVELS) return;
  const top = path.slice(0, path.indexOf('/'));
  const message = `The directories under '${top}' are nested more than ${MAX_DIRECTORY_LEVELS} levels deep. Flatten them first.`;
  throw new PlaitError('too-large', message, { paths: [top] });
}

/** Moves past the records that all cursors have alike, which are most. */
function skipShared(cursors: readonly TreeCursor[]): void {
  const first = cursors[0];
  while (!first.done) {
    for (let index = 1; index < cursors.length; index++) if (!first.matches(cursors[index])) return;
    for (let index = 0; index < cursors.length; index++) cursors[index].advance();
  }
}

/** Takes the records with the first name that any cursor is at; undefined when all are done. */
function nextRow(cursors: readonly TreeCursor[]): Row | undefined {
  const least = cursors.reduce((a, b) => (a.compare(b) <= 0 ? a : b));
  if (least.done) return undefined;
  const entry = least.entry();
  const row = cursors.map((cursor) => {
    if (cursor === least || cursor.matches(least)) return entry;
    return cursor.compare(least) === 0 ? { name: entry.name, mode: cursor.mode, id: cursor.id } : undefined;
  });
  for (let index = 0; index < cursors.length; index++) if (row[index]) cursors[index].advance();
  return row;
}

function differingRows(cursors: readonly TreeCursor[]): Row[] {
  const rows: Row[] = [];
  while (true) {
    skipShared(cursors);
    const row = nextRow(cursors);
    if (!row) return rows;
    // Records can differ in how they spell the same mode.
    if (row.some((entry) => !sameEntry(entry, row[0]))) rows.push(row);
  }
}

/** The names under which some trees differ, in tree order. Most entries are equal, and those are never decoded. */
export async function compareDirectories(
  objects: ObjectStore,
  trees: readonly (ObjectId | undefined)[],
): Promise<Row[]> {
  const cursors: TreeCursor[] = [];
  for (const id of trees) cursors.push(id ? await openTree(objects, id) : new TreeCursor(new Uint8Array(), ''));
  return differingRows(cursors);
}
