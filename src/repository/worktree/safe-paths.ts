import { type Entry, MODE } from '../../tree/entry.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';
import { readTree, type TreeEntry } from '../../tree/tree-object.js';

/** HFS+ leaves these out when it compares names. */
const INVISIBLE = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
/** NTFS drops trailing dots and spaces, has short names, and names a file's streams after a colon. */
const GIT_DIRECTORY = /^(?:\.git|git~1)[. ]*(?::|$)/i;
const GIT_MODULES = /^(?:\.gitmodules|gitmod~[1-4]|gi7eba~\d)[. ]*(?::|$)/i;
const NOT_ON_WINDOWS = /[^ -\uffff]|[\\:<>"|?*]|[. ]$|^(?:aux|con|nul|prn|conin\$|conout\$|com[1-9]|lpt\d) *(?:\.|$)/i;

/** Whether writing `path` stays in the work tree and out of `.git`, whichever file system lies beneath. */
export function isSafePath(path: string, mode: number | undefined, onWindows: boolean): boolean {
  const names = path.split('/');
  if (names.some((name) => /^\.{0,2}$/.test(name) || (onWindows && NOT_ON_WINDOWS.test(name)))) return false;
  const spellings = path.replace(INVISIBLE, '').split(/[/\\]/);
  // Git reads .gitmodules through a link, which could lead anywhere.
  return !spellings.some((name) => GIT_DIRECTORY.test(name) || (mode === MODE.symlink && GIT_MODULES.test(name)));
}

/** Whether a path that is safe elsewhere, such as `aux.txt` or `a:b`, would stay in the work tree on Windows too. */
export function staysInsideOnWindows(path: string): boolean {
  return !/^(?:\\|[A-Za-z]:[\\/])|(?:^|[/\\])\.\.[. ]*(?:[/\\]|$)/.test(path);
}

/** The same for all the spellings that a disk which ignores case takes as one name. */
export function foldCase(path: string): string {
  return path.replace(INVISIBLE, '').normalize('NFD').toUpperCase().toLowerCase();
}

/** Those of `paths` that would share their place with something else in `tree`, on a disk that ignores case. */
export async function findCaseCollisions(
  objects: ObjectStore,
  tree: ObjectId,
  paths: readonly string[],
): Promise<string[]> {
  const listings = new Map<ObjectId, Map<string, TreeEntry[]>>();

  async function entriesNamed(directory: ObjectId, name: string): Promise<TreeEntry[]> {
    let listing = listings.get(directory);
    if (!listing) {
      listing = new Map();
      for (const entry of await readTree(objects, directory)) {
        const key = foldCase(entry.name);
        listing.set(key, [...(listing.get(key) ?? []), entry]);
      }
      listings.set(directory, listing);
    }
    return listing.get(foldCase(name)) ?? [];
  }

  // Directories that differ only in case become one, which does no harm until their files meet.
  async function collides(path: string): Promise<boolean> {
    let found: Entry[] = [{ id: tree, mode: MODE.directory }];
    for (const name of path.split('/')) {
      if (found.some(({ mode }) => mode !== MODE.directory)) return true;
      const inner: Entry[] = [];
      for (const { id } of found) inner.push(...(await entriesNamed(id, name)));
      found = inner;
    }
    return found.length > 1;
  }

  const colliding: string[] = [];
  for (const path of paths) if (await collides(path)) colliding.push(path);
  return colliding;
}
