/** The three inputs of a merge: the common ancestor, and the two sides that descend from it. */
export interface Versions<T> {
  readonly base: T;
  readonly ours: T;
  readonly theirs: T;
}

export type Version = keyof Versions<unknown>;
/** One of the two versions that are merged. */
export type Side = 'ours' | 'theirs';

export const VERSIONS: readonly Version[] = ['base', 'ours', 'theirs'];

export const SIDES: readonly Side[] = ['ours', 'theirs'];

export function opposite(side: Side): Side {
  return side === 'ours' ? 'theirs' : 'ours';
}

export function mapVersions<T, U>(versions: Versions<T>, map: (value: T, version: Version) => U): Versions<U> {
  return { base: map(versions.base, 'base'), ours: map(versions.ours, 'ours'), theirs: map(versions.theirs, 'theirs') };
}

/** The side to take when only one changed, or both changed alike; undefined when they changed differently. */
export function trivialSide<T>(
  { base, ours, theirs }: Versions<T>,
  equal: (a: T, b: T) => boolean = Object.is,
): Side | undefined {
  if (equal(base, theirs) || equal(ours, theirs)) return 'ours';
  return equal(base, ours) ? 'theirs' : undefined;
}
