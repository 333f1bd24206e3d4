import { PlaitError } from '../errors.js';
import { sameEntry } from './entry.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { openTree, TreeCursor, type TreeEntry } from './tree-object.js';

export const MAX_FOLDER_LEVELS = 2048;

/** What each of the compared trees has under one name. A file and a folder of the same name are separate rows. */
export type Row = readonly (TreeEntry | undefined)[];

export function checkFolderLevel(level: number, path: string): void {
  if (level <= MAX_FOLDER_LEVELS) return;
  const top = path.slice(0, path.indexOf('/'));
  const message = `The folders under '${top}' are nested more than ${MAX_FOLDER_LEVELS} levels deep. Flatten them first.`;
  throw new PlaitError('too-large', message, { paths: [top] });
}

function differingRows(cursors: readonly TreeCursor[]): Row[] {
  const rows: Row[] = [];
  const [first, ...rest] = cursors;
  const matchesFirst = (cursor: TreeCursor): boolean => cursor.matches(first);
  while (true) {
    while (!first.done && rest.every(matchesFirst)) for (const cursor of cursors) cursor.advance();
    const least = cursors.reduce((a, b) => (a.compare(b) <= 0 ? a : b));
    if (least.done) return rows;
    const entry = least.entry();
    const row = cursors.map((cursor) => {
      if (cursor === least || cursor.matches(least)) return entry;
      return cursor.compare(least) === 0 ? cursor.entry() : undefined;
    });
    cursors.forEach((cursor, index) => void (row[index] && cursor.advance()));
    // Records can differ in how they spell the same mode.
    if (row.some((other) => !sameEntry(other, entry))) rows.push(row);
  }
}

/** The names under which some trees differ, in tree order. Most entries are equal, and those are never decoded. */
export async function compareFolders(objects: ObjectStore, trees: readonly (ObjectId | undefined)[]): Promise<Row[]> {
  const cursors: TreeCursor[] = [];
  for (const id of trees) cursors.push(id ? await openTree(objects, id) : new TreeCursor(new Uint8Array(), ''));
  return differingRows(cursors);
}
