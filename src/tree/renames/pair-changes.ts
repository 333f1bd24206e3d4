import type { Change } from '../diff-trees.js';
import type { ObjectStore } from '../object-store.js';
import { Pacer } from '../pacer.js';
import type { RenameOptions } from '../types.js';
import { DirectoryVotes } from './directory-votes.js';
import { findRenames } from './find-renames.js';

export interface PairedChange extends Change {
  /** The old path of a renamed file, whose entry is `before`. */
  readonly from?: string;
}

/** The same changes, with each deletion and addition that make a rename joined into one. */
export async function pairRenames(
  objects: ObjectStore,
  changes: readonly Change[],
  options: RenameOptions = {},
): Promise<PairedChange[]> {
  const { oldPaths } = await findRenames({
    objects,
    options,
    pacer: new Pacer(),
    votes: new DirectoryVotes(new Map()),
    deleted: changes.flatMap(({ path, before, after }) =>
      before && !after ? { path, entry: before, need: 'content' } : [],
    ),
    added: changes.flatMap(({ path, before, after }) => (after && !before ? { path, entry: after } : [])),
  });
  const renamedAway = new Set(oldPaths.values());
  const entriesBefore = new Map(changes.map(({ path, before }) => [path, before]));
  return changes
    .filter(({ path }) => !renamedAway.has(path))
    .map((change) => {
      const from = oldPaths.get(change.path);
      return from === undefined ? change : { ...change, from, before: entriesBefore.get(from) };
    });
}
