import { AncestorWalk, type WalkSetup } from './ancestry/ancestor-walk.js';
import { UnusableGraph } from './ancestry/commit-graph.js';
import { History } from './history.js';
import type { ObjectId, ObjectStore } from './object-store.js';
import { Pacer } from './pacer.js';

/** Loading the commit-graph takes time in step with the whole history, so a short walk does without it. */
const READS_BEFORE_GRAPH = 32;

/** Several commits on a side stand for a merge of them. */
interface Tips {
  readonly ours: readonly ObjectId[];
  readonly theirs: readonly ObjectId[];
}

/** Commits that include all the best common ancestors. Undefined if finding them takes over `maxReads`. */
function findCandidates(setup: WalkSetup, { ours, theirs }: Tips, maxReads?: number): Promise<number[] | undefined> {
  const numberOf = (id: ObjectId): number => setup.table.numberOf(id);
  return new AncestorWalk(setup).run(ours.map(numberOf), theirs.map(numberOf), { maxReads });
}

async function isReachable(setup: WalkSetup, commit: number, tips: readonly number[]): Promise<boolean> {
  const walk = new AncestorWalk(setup);
  await walk.run([commit], tips, { minRank: setup.table.lowestRankAbove(commit) });
  return walk.isReachedFromTheirs(commit);
}

async function findBest(setup: WalkSetup, tips: Tips): Promise<ObjectId[]> {
  const { table } = setup;
  const candidates = (await findCandidates(setup, tips)) ?? [];
  const bases: ObjectId[] = [];
  for (const candidate of candidates.sort((a, b) => table.time(b) - table.time(a))) {
    const others = candidates.filter((commit) => commit !== candidate);
    if (others.length === 0 || !(await isReachable(setup, candidate, others))) bases.push(table.id(candidate));
  }
  return bases;
}

/** The best common ancestors, newest first. */
export async function findMergeBases(
  objects: ObjectStore,
  tips: Tips,
  pacer: Pacer = new Pacer(),
): Promise<ObjectId[]> {
  pacer.begin('history');
  const history = await History.of(objects);
  const table = history.tableBeforeGraph();
  const near = table && (await findCandidates({ history, table, pacer }, tips, READS_BEFORE_GRAPH));
  // The order of several bases of one date depends on the graph, and must not depend on what is loaded already.
  if (near && near.length <= 1) return near.map((commit) => table.id(commit));
  try {
    return await findBest({ history, table: await history.tableWithGraph(), pacer }, tips);
  } catch (error) {
    if (!(error instanceof UnusableGraph)) throw error;
    return findBest({ history, table: history.dropGraph(), pacer }, tips);
  }
}
