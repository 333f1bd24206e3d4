import { SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { type Entry, itemOf } from './entries.js';
import type { Item, ItemList } from './items.js';

type SortKey = (item: Item) => string;

/** Without quotes and semicolons, a name sorts before the longer names that start with it. */
const bare = (text = ''): string => text.replace(/["';]/g, '');

/** The orders that people and formatters keep lists in. */
const SORT_KEYS: readonly SortKey[] = [
  ({ name }) => bare(name),
  ({ name }) => bare(name).toLowerCase(),
  ({ core }) => bare(core.text),
  ({ core }) => bare(core.text).toLowerCase(),
];

/** Definitions are seldom kept sorted, so a few that are in order are taken to be so by chance. */
const MIN_SORTED_DEFINITIONS = 5;

function startsParagraph({ gap }: Item): boolean {
  return /\n\s*\n/.test(gap);
}

/** The added items with the members around them: up to an empty line, unless empty lines separate all members. */
function neighbourhood(added: readonly Item[], { items }: ItemList, areSpaced: boolean): Item[] {
  let [start, end] = [items.indexOf(added[0]), items.indexOf(added[added.length - 1]) + 1];
  const belongs = (at: number, boundary: number): boolean =>
    items[at]?.name !== undefined &&
    (areSpaced ? items[at].core.type === added[0].core.type : !startsParagraph(items[boundary]));
  while (belongs(start - 1, start)) start--;
  while (belongs(end, end)) end++;
  return items.slice(start, end);
}

/** Both sides' new members in order, if each side keeps the members around them sorted. */
export function sortedTogether(added: Record<Side, readonly Entry[]>, lists: Versions<ItemList>): Entry[] | undefined {
  const all = [...added.ours, ...added.theirs];
  if (all.some((entry) => itemOf(entry).name === undefined)) return undefined;
  const areSpaced = all.every((entry) => startsParagraph(itemOf(entry)));
  const around = SIDES.map((side) =>
    neighbourhood(
      added[side].map((entry) => entry[side] as Item),
      lists[side],
      areSpaced,
    ),
  );
  const isDefinition = (entry: Entry): boolean => areSpaced || itemOf(entry).core.text.includes('\n');
  const least = all.some(isDefinition) ? MIN_SORTED_DEFINITIONS : 2;
  if (around.some((items) => items.length < least)) return undefined;
  const keyOf = SORT_KEYS.find((key) =>
    around.every((items) => items.every((item, at) => at === 0 || key(items[at - 1]) <= key(item))),
  );
  return keyOf && all.sort((a, b) => (keyOf(itemOf(a)) < keyOf(itemOf(b)) ? -1 : 1));
}
