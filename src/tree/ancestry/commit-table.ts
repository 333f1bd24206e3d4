import type { Commit } from '../commit.js';
import type { ObjectId } from '../object-store.js';
import { type CommitGraph, GENERATION_LIMIT, NO_PARENT, UnusableGraph } from './commit-graph.js';

const UNREAD = -1;

/**
 * Numbers commits, and keeps their dates and parents as columns, so that later walks read and allocate nothing.
 * A commit in the commit-graph has its position there as its number. The others follow, in the order first met.
 */
export class CommitTable {
  private readonly inGraph: number;
  private readonly numbers = new Map<ObjectId, number>();
  /** These three are indexed by a commit's number less `inGraph`. */
  private readonly ids: ObjectId[] = [];
  private readonly times: number[] = [];
  private readonly parentsStart: number[] = [];
  /** Each commit's parents in turn, with `NO_PARENT` after its last. */
  private readonly parents: number[] = [];

  constructor(private readonly graph?: CommitGraph) {
    this.inGraph = graph?.count ?? 0;
  }

  /** Every number given so far is below this. */
  get count(): number {
    return this.inGraph + this.ids.length;
  }

  get countOutsideGraph(): number {
    return this.ids.length;
  }

  numberOf(id: ObjectId): number {
    const known = this.numbers.get(id) ?? this.graph?.positionOf(id);
    if (known !== undefined) return known;
    this.numbers.set(id, this.count);
    this.ids.push(id);
    this.times.push(0);
    this.parentsStart.push(UNREAD);
    return this.count - 1;
  }

  id(commit: number): ObjectId {
    return this.graphOf(commit)?.id(commit) ?? this.ids[commit - this.inGraph];
  }

  /** Until `fill` makes this true, a commit has only an id. */
  isFilled(commit: number): boolean {
    return commit < this.inGraph || this.parentsStart[commit - this.inGraph] !== UNREAD;
  }

  fill(commit: number, { time, parents }: Commit): void {
    this.times[commit - this.inGraph] = time;
    this.parentsStart[commit - this.inGraph] = this.parents.length;
    for (const parent of parents) this.parents.push(this.numberOf(parent));
    this.parents.push(NO_PARENT);
  }

  time(commit: number): number {
    return this.graphOf(commit)?.time(commit) ?? this.times[commit - this.inGraph];
  }

  /** As `CommitGraph.parent`. */
  parent(commit: number, index: number): number {
    return (
      this.graphOf(commit)?.parent(commit, index) ?? this.parents[this.parentsStart[commit - this.inGraph] + index]
    );
  }

  /** Walks take the highest rank first: the commits outside the graph by date, then those in it by generation. */
  rank(commit: number): number {
    return this.graphOf(commit)?.generation(commit) ?? GENERATION_LIMIT + this.times[commit - this.inGraph];
  }

  /** As `rank`, and checks the link from a child. That rules out cycles, and old graphs whose generations are all 0. */
  rankBelow(childRank: number, parent: number): number {
    const rank = this.rank(parent);
    if (parent < this.inGraph && rank >= childRank) throw new UnusableGraph('a parent is not older than its child');
    return rank;
  }

  /** No descendant of the commit ranks below this. Dates promise nothing, because clocks can be wrong. */
  lowestRankAbove(commit: number): number {
    return this.graphOf(commit)?.generation(commit) ?? 0;
  }

  private graphOf(commit: number): CommitGraph | undefined {
    return commit < this.inGraph ? this.graph : undefined;
  }
}
