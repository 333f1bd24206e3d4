import { SIDES, VERSIONS, type Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import { openSubmodule } from '../../repository/opening/submodule.js';
import type { RepositoryParts } from '../../repository/repository.js';
import type { SubmoduleOrder } from '../../tree/merge/context.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId } from '../../tree/object-store.js';

async function orderIn({ objects }: RepositoryParts, ids: Versions<ObjectId>): Promise<SubmoduleOrder> {
  for (const version of VERSIONS) if (!(await objects.has(ids[version]))) return 'missing-commits';
  const basesOf = (a: ObjectId, b: ObjectId): Promise<ObjectId[]> =>
    findMergeBases(objects, { ours: [a], theirs: [b] });
  for (const side of SIDES) if (!(await basesOf(ids.base, ids[side])).includes(ids.base)) return 'rewound';
  const bases = await basesOf(ids.ours, ids.theirs);
  return bases.includes(ids.ours) ? 'theirs' : bases.includes(ids.theirs) ? 'ours' : 'diverged';
}

/** Looks the commits up in the submodule's own repository. One that cannot be read only leaves the conflict open. */
export async function orderSubmodule(
  parts: RepositoryParts,
  path: string,
  ids: Versions<ObjectId>,
): Promise<SubmoduleOrder> {
  let submodule: RepositoryParts | undefined;
  try {
    submodule = await openSubmodule(parts, path);
    return submodule ? await orderIn(submodule, ids) : 'unavailable';
  } catch (error) {
    if (!(error instanceof PlaitError)) throw error;
    return submodule ? 'missing-commits' : 'unavailable';
  } finally {
    await submodule?.objects.close();
  }
}
