import type { Side } from '../../diff3/versions.js';
import { stringFromUnits } from '../../text/bytes.js';
import type { Cut } from '../../text/cut.js';
import type { Note } from '../../text/draft.js';

/** Two changes close together, one from each side, that merged cleanly. */
export interface Neighbours {
  readonly cut: Cut;
  /** Their region numbers. */
  readonly first: number;
  readonly second: number;
}

/** Says what looks wrong with the two changes, if anything does. */
export type Check = (neighbours: Neighbours) => Omit<Note, 'ours'> | undefined;

/** A region's text in the base, one character a byte. */
export function textBefore(cut: Cut, region: number): string {
  return stringFromUnits(cut.bytes(region, 'base'));
}

/** A one-sided region's text on the side that changed it, one character a byte. */
export function textAfter(cut: Cut, region: number): string {
  return stringFromUnits(cut.bytes(region, cut.kinds[region] as Side));
}
