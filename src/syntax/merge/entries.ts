// An entry is one item followed through the three versions.
import { SIDES, type Side, type Versions } from '../../diff3/versions.js';
import type { Context } from './context.js';
import type { Finding } from './findings.js';
import type { Item, ItemList } from './items.js';
import { matchItems } from './match.js';
import { shapeOf } from './tokens.js';

export interface Entry {
  base?: Item;
  ours?: Item;
  theirs?: Item;
  /** False if it is left out of the result, and stands only for its findings. */
  isKept: boolean;
  readonly findings: Finding[];
}

/** Entries that one side added or moved to one place: after the base's item `after`, and before its item `before`. */
export interface Run {
  readonly side: Side;
  entries: Entry[];
  /** The side removed the base's items between these two. */
  readonly after: number;
  readonly before: number;
}

export interface Changes {
  /** One for each of the base's items. */
  readonly entries: readonly Entry[];
  /** Each side's runs, in order. */
  readonly runs: Record<Side, Run[]>;
  /** The entries that a side moved, and which therefore are in a run. */
  readonly moved: ReadonlyMap<Entry, Side>;
}

export function itemOf(entry: Entry): Item {
  return (entry.ours ?? entry.theirs ?? entry.base) as Item;
}

export function isMember(entry: Entry): boolean {
  return itemOf(entry).name !== undefined;
}

/** A new format is no edit. */
export function isEditedBy(side: Side, { base, [side]: own }: Entry): boolean {
  return base !== undefined && own !== undefined && shapeOf(base.core) !== shapeOf(own.core);
}

/** What each side did to the base's list. */
export function changesOf(lists: Versions<ItemList>, context: Context): Changes {
  const entries = lists.base.items.map((base): Entry => ({ base, isKept: true, findings: [] }));
  const runs: Changes['runs'] = { ours: [], theirs: [] };
  const allMoved = new Map<Entry, Side>();
  for (const side of SIDES) {
    const { items } = lists[side];
    const { origins, moved } = matchItems(lists.base.items, items, context);
    let after = -1;
    let pending: Entry[] = [];
    const endRun = (before: number): void => {
      if (pending.length > 0) runs[side].push({ side, entries: pending, after, before });
      [after, pending] = [before, []];
    };
    for (const [at, item] of items.entries()) {
      const origin = origins[at];
      const entry = origin === undefined ? { isKept: true, findings: [] } : entries[origin];
      Object.assign(entry, { [side]: item });
      if (origin === undefined || moved.has(origin)) pending.push(entry);
      else endRun(origin);
      if (origin !== undefined && moved.has(origin)) allMoved.set(entry, side);
    }
    endRun(entries.length);
  }
  return { entries, runs, moved: allMoved };
}
