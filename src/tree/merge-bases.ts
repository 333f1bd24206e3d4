import type { Commit } from './commit.js';
import { History } from './history.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { Pacer } from './pacer.js';

const FROM_OURS = 1;
const FROM_THEIRS = 2;
const FROM_BOTH = FROM_OURS | FROM_THEIRS;
/** An ancestor of a common ancestor, and so not a best one. */
const SUPERSEDED = 4;

interface Visit {
  readonly id: ObjectId;
  readonly commit: Commit;
  marks: number;
  isQueued: boolean;
}

/**
 * Marks ancestors from both sides, newest first, until only superseded commits are left to visit. A commit that gains
 * a mark is visited again, so wrong dates cost time and may leave extra candidates, but never hide a best one.
 */
class AncestorWalk {
  private readonly visits = new Map<ObjectId, Visit>();
  /** Sorted oldest first, and taken from the end. Commits of equal date are visited in the order they were queued. */
  private readonly queue: Visit[] = [];

  constructor(
    private readonly history: History,
    private readonly pacer: Pacer,
  ) {}

  /** The common ancestors that are not known to be superseded, in the order found. */
  async run(ours: readonly ObjectId[], theirs: readonly ObjectId[]): Promise<Visit[]> {
    for (const id of ours) await this.mark(id, FROM_OURS);
    for (const id of theirs) await this.mark(id, FROM_THEIRS);
    const common: Visit[] = [];
    while (this.queue.some(({ marks }) => !(marks & SUPERSEDED))) {
      const visit = this.queue.pop() as Visit;
      visit.isQueued = false;
      if (visit.marks === FROM_BOTH) common.push(visit);
      const inherited = visit.marks === FROM_BOTH ? FROM_BOTH | SUPERSEDED : visit.marks;
      for (const parent of visit.commit.parents) await this.mark(parent, inherited);
      await this.pacer.step();
    }
    return common.filter(({ marks }) => marks === FROM_BOTH);
  }

  isReachedFromTheirs(id: ObjectId): boolean {
    return ((this.visits.get(id)?.marks ?? 0) & FROM_THEIRS) !== 0;
  }

  private async mark(id: ObjectId, marks: number): Promise<void> {
    const visit = this.visits.get(id) ?? { id, commit: await this.history.commit(id), marks: 0, isQueued: false };
    if ((visit.marks & marks) === marks) return;
    visit.marks |= marks;
    if (visit.isQueued) return;
    visit.isQueued = true;
    this.visits.set(id, visit);
    const position = this.queue.findLastIndex(({ commit }) => commit.time < visit.commit.time) + 1;
    this.queue.splice(position, 0, visit);
  }
}

async function isReachable(history: History, id: ObjectId, tips: readonly ObjectId[], pacer: Pacer): Promise<boolean> {
  const walk = new AncestorWalk(history, pacer);
  await walk.run([id], tips);
  return walk.isReachedFromTheirs(id);
}

/** The best common ancestors, newest first. Several commits on a side stand for a merge of them. */
export async function findMergeBases(
  objects: ObjectStore,
  tips: { readonly ours: readonly ObjectId[]; readonly theirs: readonly ObjectId[] },
  pacer: Pacer = new Pacer(),
): Promise<ObjectId[]> {
  pacer.begin('history');
  const history = await History.of(objects);
  const found = await new AncestorWalk(history, pacer).run(tips.ours, tips.theirs);
  const candidates = found.sort((a, b) => b.commit.time - a.commit.time).map(({ id }) => id);
  const bases: ObjectId[] = [];
  for (const candidate of candidates) {
    const others = candidates.filter((id) => id !== candidate);
    if (others.length === 0 || !(await isReachable(history, candidate, others, pacer))) bases.push(candidate);
  }
  return bases;
}
