// For `-s subtree` and `-X subtree`: gives another tree the shape of ours, when one of the two is a part of the other.

import type { Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import { editTree } from '../edit-tree.js';
import { MODE, sameEntry, typeOf } from '../entry.js';
import type { ObjectId, ObjectStore } from '../object-store.js';
import { joinPath } from '../paths.js';
import { TreeLookup } from '../tree-lookup.js';
import { readTree } from '../tree-object.js';

interface Directory {
  readonly path: string;
  readonly id: ObjectId;
}

/** One way to line two trees up: the other tree stands for a directory of ours, or ours for a directory of it. */
interface Shift extends Directory {
  readonly within: 'ours' | 'other';
}

/** An unchanged entry is strong evidence that two directories are one. A common name, such as README, is weak. */
const POINTS = { unchanged: 4, sameName: 1, unmatched: -1 };
/** Bounds the search in a large tree. A deeper subtree must be named. */
const MAX_GUESSED_DEPTH = 4;

async function likeness(objects: ObjectStore, a: ObjectId, b: ObjectId): Promise<number> {
  const unmatched = new Map((await readTree(objects, a)).map((entry) => [entry.name, entry]));
  let points = 0;
  for (const entry of await readTree(objects, b)) {
    const other = unmatched.get(entry.name);
    if (other && typeOf(other.mode) === typeOf(entry.mode)) {
      points += sameEntry(other, entry) ? POINTS.unchanged : POINTS.sameName;
      unmatched.delete(entry.name);
    } else points += POINTS.unmatched;
  }
  return points + unmatched.size * POINTS.unmatched;
}

/** The directories of `tree` that may be the subtree, the shallowest first. */
async function candidatesIn(objects: ObjectStore, tree: ObjectId, subtree: true | string): Promise<Directory[]> {
  if (subtree !== true) {
    const entry = await new TreeLookup(objects, tree).at(subtree);
    return entry?.mode === MODE.directory ? [{ path: subtree, id: entry.id }] : [];
  }
  const directories = [{ path: '', id: tree }];
  for (const { path, id } of directories) {
    if (path.split('/').length >= MAX_GUESSED_DEPTH) break;
    for (const entry of await readTree(objects, id)) {
      if (entry.mode === MODE.directory) directories.push({ path: joinPath(path, entry.name), id: entry.id });
    }
  }
  return directories.slice(1);
}

/** Undefined if the trees are best compared as they are. */
async function findShift(
  objects: ObjectStore,
  trees: Record<Shift['within'], ObjectId>,
  subtree: true | string,
): Promise<Shift | undefined> {
  const shifts: Shift[] = [];
  for (const within of ['ours', 'other'] as const) {
    for (const directory of await candidatesIn(objects, trees[within], subtree)) shifts.push({ ...directory, within });
  }
  if (subtree !== true && shifts.length === 1) return shifts[0];
  let best: Shift | undefined;
  let mostPoints = await likeness(objects, trees.ours, trees.other);
  for (const shift of shifts) {
    const points = await likeness(objects, shift.id, shift.within === 'ours' ? trees.other : trees.ours);
    if (points > mostPoints) [best, mostPoints] = [shift, points];
  }
  return best;
}

/** Shifts the base and their tree. `subtree` is the directory, or true to find the one that fits best. */
export async function shiftSubtree(
  objects: ObjectStore,
  { base, ours, theirs }: Versions<ObjectId>,
  subtree: true | string,
): Promise<Versions<ObjectId>> {
  const { emptyTree } = objects.format;
  const named = subtree === true ? true : subtree.replace(/^(?:\.?\/)+|\/+$/g, '') || true;
  const shift = await findShift(objects, { ours, other: theirs }, named);
  if (!shift && named !== true && (await candidatesIn(objects, ours, named)).length === 0) {
    const message = `Neither side has the directory '${named}' that -X subtree names. Check the path, which starts at the top.`;
    throw new PlaitError('invalid-argument', message);
  }
  async function shifted(tree: ObjectId, by: Shift | undefined): Promise<ObjectId> {
    if (by?.within !== 'ours') return by?.id ?? tree;
    const directory = tree === emptyTree ? undefined : { id: tree, mode: MODE.directory };
    return editTree(objects, ours, new Map([[by.path, directory]]));
  }
  // An empty base resembles nothing, so it goes where their tree goes.
  const ofEmptyBase = shift?.within === 'ours' ? shift : undefined;
  const ofBase = base === emptyTree ? ofEmptyBase : await findShift(objects, { ours, other: base }, named);
  return { base: await shifted(base, ofBase), ours, theirs: await shifted(theirs, shift) };
}
