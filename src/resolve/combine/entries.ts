// Merges lists whose entries have keys: imports, settings, the members of a JSON object.
import {
  mapVersions,
  opposite,
  SIDES,
  type Side,
  trivialSide,
  VERSIONS,
  type Version,
  type Versions,
} from '../../diff3/versions.js';
import { sameLines } from '../lexical/lines.js';

export interface Entry {
  readonly key: string;
  /** Without the comma that separates it from the next. */
  readonly text: string;
}

export interface MergedEntries {
  readonly texts: readonly string[];
  /** A side reordered the list; or both added entries at one place, and it is unsorted or lost an entry. */
  readonly guessesOrder: boolean;
  /** One side removed an entry that the other changed or may have renamed. */
  readonly dropsChange: boolean;
}

export interface EntryOptions {
  /** Decides an entry that both sides changed differently, or gives up. */
  settle(texts: Versions<string>, key: string): string | undefined;
  /** The keys of the same list that lie just outside the entries given. */
  readonly before?: readonly string[];
  readonly after?: readonly string[];
  /** Fewer keys than this do not count as sorted, since they may be in order by chance. */
  readonly minSorted?: number;
}

type Keys = Versions<readonly string[]>;
type SortKey = (key: string) => string;

/** How all the lists are sorted: by the key itself, or by the key in lower case. Undefined if they are not sorted. */
function sortKeyOf(lists: readonly (readonly string[])[]): SortKey | undefined {
  const sortKeys: SortKey[] = [(key) => key, (key) => key.toLowerCase()];
  return sortKeys.find((sortKey) => lists.every((list) => sameLines(list.map(sortKey), list.map(sortKey).sort())));
}

function reorders(keys: Keys, side: Side): boolean {
  const [inBase, inSide] = [new Set(keys.base), new Set(keys[side])];
  return !sameLines(
    keys.base.filter((key) => inSide.has(key)),
    keys[side].filter((key) => inBase.has(key)),
  );
}

/**
 * The keys of both sides, in the order of `lead`. A key that only the other side has goes before the next key that both
 * have: with `a b c` leading, `a x c` gives `a b x c`.
 */
function interleave(keys: Keys, lead: Side): string[] {
  const inLead = new Set(keys[lead]);
  const runsBefore = new Map<string, string[]>();
  let run: string[] = [];
  for (const key of keys[opposite(lead)]) {
    if (inLead.has(key)) {
      runsBefore.set(key, run);
      run = [];
    } else run.push(key);
  }
  return [...keys[lead].flatMap((key) => [...(runsBefore.get(key) ?? []), key]), ...run];
}

/**
 * The sides that may have renamed an entry. If the base has `a`, ours has `b` and theirs has neither, ours may have
 * renamed the entry that theirs removed.
 */
function renamingSides(texts: Versions<Map<string, string>>): Side[] {
  const hasOwnKey = (version: Version): boolean =>
    [...texts[version].keys()].some((key) => VERSIONS.every((other) => other === version || !texts[other].has(key)));
  return hasOwnKey('base') ? SIDES.filter(hasOwnKey) : [];
}

/** True if a key that only one side has stands next to one that only the other has. */
function additionsMeet(keys: Keys, order: readonly string[]): boolean {
  const [ours, theirs] = [new Set(keys.ours), new Set(keys.theirs)];
  // 1 for a key that only ours has, -1 for one that only theirs has, and 0 for a shared key.
  const owners = order.map((key) => Number(ours.has(key)) - Number(theirs.has(key)));
  return owners.some((owner, at) => owner * owners[at + 1] < 0);
}

/**
 * An entry that one side removed stays removed. Undefined if a version repeats a key, both sides may have renamed the
 * same entry, or `settle` gives up.
 */
export function combineEntries(
  entries: Versions<readonly Entry[]>,
  { settle, before = [], after = [], minSorted = 0 }: EntryOptions,
): MergedEntries | undefined {
  const texts = mapVersions(entries, (list) => new Map(list.map(({ key, text }) => [key, text])));
  if (VERSIONS.some((version) => texts[version].size < entries[version].length)) return undefined;
  const keys = mapVersions(texts, (map) => [...map.keys()]);
  const reordering = SIDES.find((side) => reorders(keys, side));
  const renaming = renamingSides(texts);
  if (renaming.length > 1) return undefined;
  let dropsChange = renaming.length > 0;

  const merged = new Map<string, string>();
  for (const key of new Set([...keys.ours, ...keys.theirs])) {
    const own = mapVersions(texts, (map) => map.get(key) ?? '');
    const side = trivialSide(own);
    const text = side ? own[side] : own.ours && own.theirs && settle(own, key);
    if (text === undefined) return undefined;
    if (text) merged.set(key, text);
    else if (!side) dropsChange = true;
  }

  const order = interleave(keys, reordering ?? 'ours').filter((key) => merged.has(key));
  const sortKey = sortKeyOf(SIDES.map((side) => [...before, ...keys[side], ...after]));
  const isSorted = sortKey !== undefined && before.length + order.length + after.length >= minSorted;
  const isGrowingSet = isSorted && keys.base.every((key) => merged.has(key));
  const guessesOrder = reordering !== undefined || (!isGrowingSet && additionsMeet(keys, order));
  if (sortKey) order.sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  return { texts: order.map((key) => merged.get(key) as string), guessesOrder, dropsChange };
}
