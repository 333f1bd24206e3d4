import type { Side } from '../../diff3/versions.js';
import { stringFromUnits } from '../../text/bytes.js';
import type { TextRegionTable } from '../../text/lines/text-regions.js';
import type { Note } from '../../text/merge/file-merge.js';

/** Two changes close together, one from each side, that merged cleanly. */
export interface Neighbours {
  readonly table: TextRegionTable;
  /** Their region numbers. */
  readonly first: number;
  readonly second: number;
}

/** Says what looks wrong with the two changes, if anything does. */
export type WarningCheck = (neighbours: Neighbours) => Omit<Note, 'ours'> | undefined;

/** A region's text in the base, one character a byte. */
export function textBefore(table: TextRegionTable, region: number): string {
  return stringFromUnits(table.bytes(region, 'base'));
}

/** A one-sided region's text on the side that changed it, one character a byte. */
export function textAfter(table: TextRegionTable, region: number): string {
  return stringFromUnits(table.bytes(region, table.kinds[region] as Side));
}
