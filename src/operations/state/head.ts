import { shortRefName } from '../../repository/refs/ref-names.js';
import { refMovedMeanwhile } from '../../repository/refs/refs.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import type { ObjectId } from '../../tree/object-store.js';

export interface Head {
  /** The full name of the current branch, or `HEAD` when detached. */
  readonly ref: string;
  /** As `ref`, without `refs/heads/`. */
  readonly branch: string;
  /** Undefined on a branch with no commits. */
  readonly id: ObjectId | undefined;
  readonly tree: ObjectId;
  readonly parents: readonly ObjectId[];
}

export async function readHead({ refs, objects }: RepositoryParts): Promise<Head> {
  const { name, id } = await refs.resolve('HEAD');
  const { tree, parents } = id ? await readCommit(objects, id) : { tree: objects.format.emptyTree, parents: [] };
  return { ref: name, branch: shortRefName(name), id, tree, parents };
}

/** Refuses now if the branch could not be moved later. Holding its locks until then would leave more after a kill. */
export async function checkHeadIsFree({ refs }: RepositoryParts, head: Head): Promise<void> {
  if ((await refs.resolve('HEAD')).name !== head.ref) throw refMovedMeanwhile('HEAD');
  await (await refs.lock('HEAD', head.id)).release();
}
