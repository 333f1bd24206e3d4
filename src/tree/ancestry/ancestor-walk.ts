import type { History } from '../history.js';
import type { Pacer } from '../pacer.js';
import { NO_PARENT } from './commit-graph.js';
import type { CommitTable } from './commit-table.js';

const FROM_OURS = 1;
const FROM_THEIRS = 2;
const FROM_BOTH = FROM_OURS | FROM_THEIRS;
/** An ancestor of a common ancestor, and so not a best one. */
const SUPERSEDED = 4;
const QUEUED = 8;

export interface WalkSetup {
  readonly history: History;
  readonly table: CommitTable;
  readonly pacer: Pacer;
}

export interface WalkLimits {
  /** The walk gives up when it has read this many commits. */
  readonly maxReads?: number;
  /** Commits of a lower rank are not visited. */
  readonly minRank?: number;
}

/**
 * Marks ancestors from both sides, newest first, until only superseded commits are left to visit. A commit that gains
 * a mark is visited again, so wrong dates cost time and may leave extra candidates, but never hide a best one.
 */
export class AncestorWalk {
  private marks: Uint8Array;
  /** Sorted lowest rank first, and taken from the end. Commits of equal rank are visited in the order they were queued. */
  private readonly queue: number[] = [];
  private readonly queuedRanks: number[] = [];
  /** How many of the queued commits are not superseded. */
  private open = 0;
  private readonly common: number[] = [];
  /** How many commits were read, rather than found in the table or the graph. */
  private reads = 0;

  constructor(private readonly setup: WalkSetup) {
    this.marks = new Uint8Array(setup.table.count + 64);
  }

  /** The common ancestors that are not known to be superseded, in the order found. Undefined if the walk gave up. */
  async run(ours: readonly number[], theirs: readonly number[], limits: WalkLimits): Promise<number[] | undefined> {
    const { table } = this.setup;
    const { maxReads = Number.POSITIVE_INFINITY, minRank = 0 } = limits;
    for (const tip of [...ours, ...theirs]) if (!table.isFilled(tip)) await this.fill(tip);
    for (const tip of ours) this.mark(tip, table.rank(tip), FROM_OURS);
    for (const tip of theirs) this.mark(tip, table.rank(tip), FROM_THEIRS);
    const lastRead = this.reads + maxReads;
    for (let wait = this.advance(minRank, lastRead); wait; wait = this.advance(minRank, lastRead)) await wait;
    return this.reads > lastRead ? undefined : this.common.filter((commit) => !(this.marks[commit] & SUPERSEDED));
  }

  isReachedFromTheirs(commit: number): boolean {
    return (this.marks[commit] & FROM_THEIRS) !== 0;
  }

  /** Visits commits until the walk is over, or returns what it must wait for first. */
  private advance(minRank: number, lastRead: number): Promise<void> | undefined {
    const { queue, queuedRanks } = this;
    while (this.open > 0 && this.reads <= lastRead && queuedRanks[queue.length - 1] >= minRank) {
      const wait = this.fillParents(queue[queue.length - 1]) ?? this.visitNext();
      if (wait) return wait;
    }
    return undefined;
  }

  /** Stops at the first parent that must be waited for. */
  private fillParents(commit: number): Promise<void> | undefined {
    const { table } = this.setup;
    for (
      let index = 0, parent = table.parent(commit, 0);
      parent !== NO_PARENT;
      parent = table.parent(commit, ++index)
    ) {
      const wait = table.isFilled(parent) ? undefined : this.fill(parent);
      if (wait) return wait;
    }
    return undefined;
  }

  private fill(commit: number): Promise<void> | undefined {
    const { history, table } = this.setup;
    if (table.fillFromGraph(commit)) return undefined;
    this.reads++;
    const id = table.id(commit);
    const atHand = history.readAtOnce(id);
    if (!atHand) return history.read(id).then((read) => table.fill(commit, read));
    table.fill(commit, atHand);
    return undefined;
  }

  /** Takes a commit from the queue and hands its marks to its parents. Returns the pacer's turn, if one is due. */
  private visitNext(): Promise<void> | undefined {
    const { table, pacer } = this.setup;
    const rank = this.queuedRanks.pop() as number;
    const commit = this.queue.pop() as number;
    const marks = this.marks[commit] & ~QUEUED;
    this.marks[commit] = marks;
    if (!(marks & SUPERSEDED)) this.open--;
    if (marks === FROM_BOTH) this.common.push(commit);
    const inherited = marks === FROM_BOTH ? FROM_BOTH | SUPERSEDED : marks;
    for (
      let index = 0, parent = table.parent(commit, 0);
      parent !== NO_PARENT;
      parent = table.parent(commit, ++index)
    ) {
      this.mark(parent, table.rankBelow(rank, parent), inherited);
    }
    return pacer.step();
  }

  private mark(commit: number, rank: number, added: number): void {
    if (commit >= this.marks.length) {
      const marks = new Uint8Array(2 * commit);
      marks.set(this.marks);
      this.marks = marks;
    }
    const before = this.marks[commit];
    if ((before & added) === added) return;
    const after = before | added | QUEUED;
    this.marks[commit] = after;
    if ((before & (QUEUED | SUPERSEDED)) === QUEUED) this.open--;
    if (!(after & SUPERSEDED)) this.open++;
    if (!(before & QUEUED)) this.enqueue(commit, rank);
  }

  /** A parent is seldom much older than its child, so its place is looked for from the end. */
  private enqueue(commit: number, rank: number): void {
    const { queue, queuedRanks } = this;
    let place = queue.length;
    for (; place > 0 && queuedRanks[place - 1] >= rank; place--) {
      queue[place] = queue[place - 1];
      queuedRanks[place] = queuedRanks[place - 1];
    }
    queue[place] = commit;
    queuedRanks[place] = rank;
  }
}
