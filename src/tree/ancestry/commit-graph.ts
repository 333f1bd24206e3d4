import type { ObjectId } from '../object-store.js';

export const NO_PARENT = -1;
/** Every generation number is below this. */
export const GENERATION_LIMIT: number = 2 ** 40;

/** What git's commit-graph says of the commits that it lists, by their positions. It lists all their ancestors too. */
export interface CommitGraph {
  readonly count: number;
  positionOf(id: ObjectId): number | undefined;
  id(position: number): ObjectId;
  time(position: number): number;
  /** Greater than that of each ancestor. */
  generation(position: number): number;
  /** Ask for index 0, 1 and so on, until the answer is `NO_PARENT`. */
  parent(position: number, index: number): number;
}

/** Thrown by a commit-graph that contradicts itself. The commits themselves are then read instead. */
export class UnusableGraph extends Error {}
