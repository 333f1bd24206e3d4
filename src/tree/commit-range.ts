import type { Commit } from './commit.js';
import { History } from './history.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { Pacer } from './pacer.js';

export interface ListedCommit extends Commit {
  readonly id: ObjectId;
}

/** The commits that some tip of `include` leads to, and none of `exclude`. */
export interface CommitRange {
  readonly include: readonly ObjectId[];
  readonly exclude: readonly ObjectId[];
}

interface Visit extends ListedCommit {
  isExcluded: boolean;
}

/** How many excluded commits are followed after the dates say that the walk is over, since clocks can be wrong. */
const EXTRA_VISITS = 100;

/** Newest first, as `git rev-list` gives them. */
export async function listCommits(
  objects: ObjectStore,
  { include, exclude }: CommitRange,
  pacer: Pacer = new Pacer(),
): Promise<ListedCommit[]> {
  const history = await History.of(objects);
  const visits = new Map<ObjectId, Visit>();
  /** Oldest first. */
  const queue: Visit[] = [];

  async function reach(id: ObjectId, isExcluded: boolean): Promise<void> {
    const known = visits.get(id);
    if (known && (known.isExcluded || !isExcluded)) return;
    const visit = known ?? { ...(await history.commit(id)), id, isExcluded };
    visit.isExcluded = isExcluded;
    visits.set(id, visit);
    queue.splice(queue.findLastIndex(({ time }) => time < visit.time) + 1, 0, visit);
  }

  for (const id of exclude) await reach(id, true);
  for (const id of include) await reach(id, false);
  const found: Visit[] = [];
  let oldestFound = Number.POSITIVE_INFINITY;
  for (let extra = EXTRA_VISITS; extra > 0 && queue.length > 0; ) {
    // An excluded commit that is as new as one that was found could still turn out to lead to it.
    if (!queue.some(({ isExcluded, time }) => !isExcluded || time >= oldestFound)) extra--;
    const visit = queue.pop() as Visit;
    if (!visit.isExcluded) {
      found.push(visit);
      oldestFound = Math.min(oldestFound, visit.time);
    }
    for (const parent of visit.parents) await reach(parent, visit.isExcluded);
    await pacer.step();
  }
  return found.filter(({ isExcluded }) => !isExcluded);
}

/** As `git rev-list --topo-order --reverse`: parents before children, and a merge's first line before its second. */
export function parentsFirst(newestFirst: readonly ListedCommit[]): ListedCommit[] {
  const nodes = new Map(newestFirst.map((commit) => [commit.id, { commit, children: 0 }]));
  const parentsOf = ({ parents }: Commit) => parents.flatMap((id) => nodes.get(id) ?? []);
  for (const commit of newestFirst) for (const parent of parentsOf(commit)) parent.children++;
  const ready = [...nodes.values()].filter(({ children }) => children === 0).reverse();
  const ordered: ListedCommit[] = [];
  for (let node = ready.pop(); node; node = ready.pop()) {
    ordered.push(node.commit);
    for (const parent of parentsOf(node.commit)) if (--parent.children === 0) ready.push(parent);
  }
  return ordered.reverse();
}
