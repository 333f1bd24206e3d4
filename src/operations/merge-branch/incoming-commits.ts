import type { Commit } from '../../tree/commit.js';
import { History } from '../../tree/history.js';
import type { ObjectId, ObjectStore } from '../../tree/object-store.js';

export interface IncomingCommit extends Commit {
  readonly id: ObjectId;
}

interface Visit extends IncomingCommit {
  isOurs: boolean;
}

/** The commits of `theirs` that `ours` lacks, newest first. */
export async function incomingCommits(
  objects: ObjectStore,
  ours: ObjectId,
  theirs: ObjectId | readonly ObjectId[],
): Promise<IncomingCommit[]> {
  const history = await History.of(objects);
  const visits = new Map<ObjectId, Visit>();
  /** Oldest first. */
  const queue: Visit[] = [];

  async function reach(id: ObjectId, isOurs: boolean): Promise<void> {
    const known = visits.get(id);
    if (known && (known.isOurs || !isOurs)) return;
    const visit = known ?? { ...(await history.commit(id)), id, isOurs };
    visit.isOurs = isOurs;
    visits.set(id, visit);
    queue.splice(queue.findLastIndex(({ time }) => time < visit.time) + 1, 0, visit);
  }

  await reach(ours, true);
  for (const tip of [theirs].flat()) await reach(tip, false);
  const found: Visit[] = [];
  // A commit of ours that is as new as the last one found could still turn out to lead to it.
  while (queue.some(({ isOurs, time }) => !isOurs || time >= (found.at(-1)?.time ?? Number.POSITIVE_INFINITY))) {
    const visit = queue.pop() as Visit;
    if (!visit.isOurs) found.push(visit);
    for (const parent of visit.parents) await reach(parent, visit.isOurs);
  }
  return found.filter(({ isOurs }) => !isOurs);
}
