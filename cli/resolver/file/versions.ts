import type { Side, Versions } from 'plait-merge';
import type { Version } from '#internal';

export type Sides<T> = Readonly<Record<Side, T>>;

export function mapSides<T>(map: (side: Side) => T): Sides<T> {
  return { ours: map('ours'), theirs: map('theirs') };
}

export function mapVersions<T>(map: (version: Version) => T): Versions<T> {
  return { base: map('base'), ...mapSides(map) };
}
