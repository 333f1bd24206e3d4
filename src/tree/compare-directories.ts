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
  let least = cursors[0];
  for (let index = 1; index < cursors.length; index++) if (least.compare(cursors[index]) > 0) least = cursors[index];
  if (least.done) return undefined;
  const entry = least.entry();
  const row = new Array<TreeEntry | undefined>(cursors.length);
  for (let index = 0; index < cursors.length; index++) {
    const cursor = cursors[index];
    if (cursor === least || cursor.matches(least)) row[index] = entry;
    else if (cursor.compare(least) === 0) row[index] = { name: entry.name, mode: cursor.mode, id: cursor.id };
    else row[index] = undefined;
  }
  for (let index = 0; index < cursors.length; index++) if (row[index]) cursors[index].advance();
  return row;
}

/** Records that differ may only spell the same mode in two ways. */
function differs(row: Row): boolean {
  for (let index = 1; index < row.length; index++) if (!sameEntry(row[index], row[0])) return true;
  return false;
}

function differingRows(cursors: readonly TreeCursor[]): Row[] {
  const rows: Row[] = [];
  while (true) {
    skipShared(cursors);
    const row = nextRow(cursors);
    if (!row) return rows;
    if (differs(row)) rows.push(row);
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
