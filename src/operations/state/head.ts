import { shortRefName } from '../../repository/refs/ref-names.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import { EMPTY_TREE } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';

export interface Head {
  /** Undefined on a branch with no commits. */
  readonly id: ObjectId | undefined;
  readonly tree: ObjectId;
  readonly parents: readonly ObjectId[];
  /** `HEAD` when detached. */
  readonly branch: string;
}

export async function readHead({ refs, objects }: RepositoryParts): Promise<Head> {
  const { name, id } = await refs.resolve('HEAD');
  const { tree, parents } = id ? await readCommit(objects, id) : { tree: EMPTY_TREE, parents: [] };
  return { id, tree, parents, branch: shortRefName(name) };
}

/** Refuses now if the branch could not be moved later. Holding its locks until then would leave more after a kill. */
export async function checkHeadIsFree({ refs }: RepositoryParts, head: Head): Promise<void> {
  await (await refs.lock('HEAD', head.id)).release();
}
