import type { Change } from '../diff-trees.js';
import type { ObjectStore } from '../object-store.js';
import { Pacer } from '../pacer.js';
import { nameOf, parentOf } from '../paths.js';
import type { RenameOptions } from '../types.js';
import { Candidate, type Place } from './candidate.js';
import { DirectoryVotes } from './directory-votes.js';
import { findRenames } from './find-renames.js';

export interface PairedChange extends Change {
  /** The old path of a renamed file, whose entry is `before`. */
  readonly from?: string;
}

function placeOf(path: string): Place {
  return { path, directory: parentOf(path), name: nameOf(path) };
}

/** The same changes, with each deletion and addition that make a rename joined into one. */
export async function pairRenames(
  objects: ObjectStore,
  changes: readonly Change[],
  options: RenameOptions = {},
): Promise<PairedChange[]> {
  const { renames } = await findRenames({
    objects,
    options,
    pacer: new Pacer(),
    votes: new DirectoryVotes(new Map()),
    deleted: changes.flatMap(({ path, before, after }) =>
      before && !after ? new Candidate(placeOf(path), before, 'content') : [],
    ),
    added: changes.flatMap(({ path, before, after }) => (after && !before ? new Candidate(placeOf(path), after) : [])),
  });
  const oldPaths = new Map(renames.map(({ from, to }) => [to.path, from.path]));
  const renamedAway = new Set(oldPaths.values());
  const entriesBefore = new Map(changes.map(({ path, before }) => [path, before]));
  return changes
    .filter(({ path }) => !renamedAway.has(path))
    .map((change) => {
      const from = oldPaths.get(change.path);
      return from === undefined ? change : { ...change, from, before: entriesBefore.get(from) };
    });
}
