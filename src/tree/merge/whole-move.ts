// Renaming a large directory is common, and pairing its files one by one is slow. Where the move is all that a side added
// and deleted, and the other side only edited files in the directory, the pairing is known without looking at them.
import { opposite, type Side, type Versions } from '../../diff3/versions.js';
import { checkDirectoryLevel } from '../compare-directories.js';
import { type Entry, MODE, type PathEntry, typeOf } from '../entry.js';
import { EMPTY_BLOB } from '../object-id.js';
import type { ObjectId, ObjectStore } from '../object-store.js';
import { joinPath, parentOf } from '../paths.js';
import { TreeLookup } from '../tree-lookup.js';
import { openTree } from '../tree-object.js';

/** Where a directory went, and the other side's version of it. */
export interface WholeMove {
  readonly path: string;
  readonly directory: Entry;
}

/** Lists what two trees do not both have, and gives up once that is more than `limit` names. */
class Outline {
  readonly removed: PathEntry[] = [];
  readonly added: PathEntry[] = [];

  constructor(
    private readonly objects: ObjectStore,
    private readonly limit: number,
  ) {}

  async fits(from: ObjectId, to: ObjectId, directory = '', level = 0): Promise<boolean> {
    checkDirectoryLevel(level, directory);
    const before = await openTree(this.objects, from);
    const after = await openTree(this.objects, to);
    while (!before.done || !after.done) {
      const order = before.compare(after);
      if (order !== 0) {
        const entry = (order < 0 ? before : after).entry();
        (order < 0 ? this.removed : this.added).push({ path: joinPath(directory, entry.name), entry });
        if (this.removed.length + this.added.length > this.limit) return false;
      } else if (before.mode === MODE.directory && !before.matches(after)) {
        const { name, id } = before.entry();
        if (!(await this.fits(id, after.id, joinPath(directory, name), level + 1))) return false;
      } else if (typeOf(before.mode) !== typeOf(after.mode) || (before.id === EMPTY_BLOB && !before.matches(after))) {
        // Neither a change of type nor the filling of an empty file follows a rename.
        return false;
      }
      if (order <= 0) before.advance();
      if (order >= 0) after.advance();
    }
    return true;
  }
}

/** Steps into a directory for as long as all it holds is one other directory. */
async function innermost(objects: ObjectStore, outer: PathEntry): Promise<PathEntry> {
  let directory = outer;
  for (let level = 1; ; level++) {
    checkDirectoryLevel(level, directory.path);
    const cursor = await openTree(objects, directory.entry.id);
    if (cursor.done || cursor.mode !== MODE.directory || cursor.end < cursor.content.length) return directory;
    const entry = cursor.entry();
    directory = { path: joinPath(directory.path, entry.name), entry };
  }
}

export async function findWholeMove(
  objects: ObjectStore,
  trees: Versions<ObjectId>,
  side: Side,
): Promise<WholeMove | undefined> {
  const outline = new Outline(objects, 2);
  if (!(await outline.fits(trees.base, trees[side]))) return undefined;
  const [[removed], [added]] = [outline.removed, outline.added];
  if (removed?.entry.mode !== MODE.directory || added?.entry.mode !== MODE.directory) return undefined;
  const source = await innermost(objects, removed);
  const target = await innermost(objects, added);
  if (source.entry.id !== target.entry.id) return undefined;

  const other = new TreeLookup(objects, trees[opposite(side)]);
  const hasRoom = (await other.at(parentOf(added.path)))?.mode === MODE.directory && !(await other.at(added.path));
  const edited = await other.at(removed.path);
  if (!hasRoom || edited?.mode !== MODE.directory) return undefined;
  if (!(await new Outline(objects, 0).fits(removed.entry.id, edited.id))) return undefined;
  return { path: target.path, directory: (await other.at(source.path)) as Entry };
}
