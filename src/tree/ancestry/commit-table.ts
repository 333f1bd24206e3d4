import type { Commit } from '../commit.js';
import type { ObjectId } from '../object-store.js';
import { type CommitGraph, GENERATION_LIMIT, NO_PARENT, UnusableGraph } from './commit-graph.js';

const UNREAD = -1;
const NOT_IN_GRAPH = -1;
/** Rows for the commits that no graph lists, before the columns must grow. */
const SPARE_ROWS = 1024;

function doubled<Column extends Int32Array | Float64Array>(column: Column): Column {
  const longer = new (column.constructor as new (length: number) => Column)(2 * column.length);
  longer.set(column);
  return longer;
}

/**
 * Numbers commits in the order first met, and keeps their ranks and parents as columns, so that later walks read and
 * allocate nothing. The commit-graph's rows are copied too: it lists commits by id, so a walk would jump all over it.
 */
export class CommitTable {
  /** Every number given so far is below this. */
  count = 0;
  /** The numbers of the commits outside the graph, and their ids by number. */
  private readonly numbers = new Map<ObjectId, number>();
  private readonly ids: ObjectId[] = [];
  /** For each position in the graph, its commit's number plus one; 0 until that is met. */
  private readonly numbersInGraph: Int32Array;
  /** These three are indexed by a commit's number. Memory that no row has reached yet costs nothing. */
  private positions: Int32Array;
  private ranks: Float64Array;
  private parentsStart: Int32Array;
  /** Each commit's parents in turn, with `NO_PARENT` after its last. */
  private parents: Int32Array;
  private parentsEnd = 0;

  constructor(private readonly graph?: CommitGraph) {
    this.numbersInGraph = new Int32Array(graph?.count ?? 0);
    const rows = this.numbersInGraph.length + SPARE_ROWS;
    this.positions = new Int32Array(rows);
    this.ranks = new Float64Array(rows);
    this.parentsStart = new Int32Array(rows);
    this.parents = new Int32Array(3 * rows);
  }

  get countOutsideGraph(): number {
    return this.numbers.size;
  }

  numberOf(id: ObjectId): number {
    const known = this.numbers.get(id);
    if (known !== undefined) return known;
    const position = this.graph?.positionOf(id);
    if (position !== undefined) return this.numberAt(position);
    this.numbers.set(id, this.count);
    this.ids[this.count] = id;
    return this.addRow(NOT_IN_GRAPH);
  }

  id(commit: number): ObjectId {
    return this.graphOf(commit)?.id(this.positions[commit]) ?? this.ids[commit];
  }

  /** Until `fill` or `fillFromGraph` makes this true, a commit has only an id. */
  isFilled(commit: number): boolean {
    return this.parentsStart[commit] !== UNREAD;
  }

  fill(commit: number, { time, parents }: Commit): void {
    this.ranks[commit] = GENERATION_LIMIT + time;
    this.parentsStart[commit] = this.parentsEnd;
    for (let index = 0; index < parents.length; index++) this.addParent(this.numberOf(parents[index]));
    this.addParent(NO_PARENT);
  }

  /** False if the graph does not list the commit. */
  fillFromGraph(commit: number): boolean {
    const graph = this.graphOf(commit);
    if (!graph) return false;
    const position = this.positions[commit];
    const start = this.parentsEnd;
    for (
      let index = 0, parent = graph.parent(position, 0);
      parent !== NO_PARENT;
      parent = graph.parent(position, ++index)
    ) {
      this.addParent(this.numberAt(parent));
    }
    this.addParent(NO_PARENT);
    this.ranks[commit] = graph.generation(position);
    this.parentsStart[commit] = start;
    return true;
  }

  time(commit: number): number {
    return this.graphOf(commit)?.time(this.positions[commit]) ?? this.ranks[commit] - GENERATION_LIMIT;
  }

  /** As `CommitGraph.parent`. */
  parent(commit: number, index: number): number {
    return this.parents[this.parentsStart[commit] + index];
  }

  /** Walks take the highest rank first: the commits outside the graph by date, then those in it by generation. */
  rank(commit: number): number {
    return this.ranks[commit];
  }

  /** As `rank`, and checks the link from a child. That rules out cycles, and old graphs whose generations are all 0. */
  rankBelow(childRank: number, parent: number): number {
    const rank = this.ranks[parent];
    if (rank >= childRank && this.graphOf(parent)) throw new UnusableGraph('a parent is not older than its child');
    return rank;
  }

  /** No descendant of the commit ranks below this. Dates promise nothing, because clocks can be wrong. */
  lowestRankAbove(commit: number): number {
    return this.graphOf(commit) ? this.ranks[commit] : 0;
  }

  private numberAt(position: number): number {
    this.numbersInGraph[position] ||= this.addRow(position) + 1;
    return this.numbersInGraph[position] - 1;
  }

  private addRow(position: number): number {
    if (this.count === this.positions.length) {
      this.positions = doubled(this.positions);
      this.ranks = doubled(this.ranks);
      this.parentsStart = doubled(this.parentsStart);
    }
    this.positions[this.count] = position;
    this.parentsStart[this.count] = UNREAD;
    return this.count++;
  }

  private addParent(parent: number): void {
    if (this.parentsEnd === this.parents.length) this.parents = doubled(this.parents);
    this.parents[this.parentsEnd++] = parent;
  }

  private graphOf(commit: number): CommitGraph | undefined {
    return this.positions[commit] === NOT_IN_GRAPH ? undefined : this.graph;
  }
}
