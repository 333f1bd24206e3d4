// Finds which of a side's items are the base's items, changed or not.
import type { Hunk } from '../../align/range.js';
import { diff } from '../../align/sequences.js';
import { tally } from '../../resolve/lexical/lines.js';
import type { Context } from './context.js';
import { type Item, isElement } from './items.js';
import { similarity, wordsOf } from './tokens.js';

export interface Matching {
  /** For each of the side's items, its index in the base; undefined for a new one. */
  readonly origins: readonly (number | undefined)[];
  /** The base's indexes of the items that the side moved. */
  readonly moved: ReadonlySet<number>;
}

/** Items with a smaller share of words in common are different items. */
const MIN_SIMILARITY = 0.5;
/** A member under another name is the same member only if little else changed. */
const MIN_RENAMED_SIMILARITY = 0.7;
/** Less than this, such as `return;`, is not taken to have moved when it turns up elsewhere. */
const MIN_MOVED_WORDS = 4;

/** What identifies each item: its name if that is unique, or else its text. */
function keysOf(lists: readonly (readonly Item[])[]): string[][] {
  const counts = lists.map((items) => tally(items.map(({ name }) => name ?? '')));
  const keyOf = ({ name, core, whole }: Item): string => {
    if (name === undefined) return core.text;
    // Only an attribute, such as Rust's `#[cfg]`, may tell two namesakes apart.
    return counts.every((count) => (count.get(name) ?? 0) < 2) ? `\0${name}` : whole.text;
  };
  return lists.map((items) => items.map(keyOf));
}

/** How much two items are alike; 0 if they cannot be the same. `areAlone` if one stands just where the other stood. */
function likeness(a: Item, b: Item, areAlone: boolean): number {
  if (a.core.field !== b.core.field || a.core.named !== b.core.named || a.core.isComment !== b.core.isComment) return 0;
  const alike = similarity(a.core, b.core);
  if (a.name !== undefined && a.name === b.name) return 1 + alike;
  if (a.name !== undefined && b.name !== undefined) return alike >= MIN_RENAMED_SIMILARITY ? alike : 0;
  if (areAlone || a.core.field !== undefined) return alike + Number.EPSILON;
  return a.core.type === b.core.type && alike >= MIN_SIMILARITY ? alike : 0;
}

/** The pairs, in order, whose likeness has the greatest sum. This is the LCS table with weights. */
function pairByLikeness(a: readonly Item[], b: readonly Item[], context: Context): [number, number][] {
  const wordsIn = (items: readonly Item[]): number =>
    items.reduce((sum, { core }) => sum + 1 + wordsOf(core).length, 0);
  context.spend(wordsIn(a) * b.length + wordsIn(b) * a.length);
  const best = Array.from({ length: a.length + 1 }, () => new Float64Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      const paired = likeness(a[i], b[j], a.length === 1 && b.length === 1) + best[i + 1][j + 1];
      best[i][j] = Math.max(paired, best[i + 1][j], best[i][j + 1]);
    }
  }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (best[i][j] === best[i + 1][j]) i++;
    else if (best[i][j] === best[i][j + 1]) j++;
    else pairs.push([i++, j++]);
  }
  return pairs;
}

function indexesIn({ start, end }: Hunk['a']): number[] {
  return Array.from({ length: end - start }, (_, at) => start + at);
}

/** Aligns by LCS, then finds what moved, and last pairs what is left in each hunk by likeness. */
export function matchItems(base: readonly Item[], side: readonly Item[], context: Context): Matching {
  context.spend(base.length + side.length);
  const [baseKeys, sideKeys] = keysOf([base, side]);
  const { hunks } = diff(baseKeys, sideKeys);
  const origins: (number | undefined)[] = new Array(side.length).fill(undefined);
  let [i, j] = [0, 0];
  for (const { a, b } of [...hunks, { a: { start: base.length, end: 0 }, b: { end: 0 } }]) {
    while (i < a.start) origins[j++] = i++;
    [i, j] = [a.end, b.end];
  }

  const [baseCounts, sideCounts] = [tally(baseKeys), tally(sideKeys)];
  const left = new Map(hunks.flatMap(({ a }) => indexesIn(a)).map((at) => [baseKeys[at], at]));
  const moved = new Set<number>();
  for (const at of hunks.flatMap(({ b }) => indexesIn(b))) {
    const [key, item] = [sideKeys[at], side[at]];
    const origin = left.get(key);
    const isDistinct =
      item.name !== undefined ||
      wordsOf(item.core).length >= MIN_MOVED_WORDS ||
      (isElement(item) && item.core.children.length === 0);
    if (origin === undefined || !isDistinct || baseCounts.get(key) !== 1 || sideCounts.get(key) !== 1) continue;
    origins[at] = origin;
    moved.add(origin);
  }

  for (const { a, b } of hunks) {
    const removed = indexesIn(a).filter((at) => !moved.has(at));
    const added = indexesIn(b).filter((at) => origins[at] === undefined);
    if (removed.length === 0 || added.length === 0) continue;
    const pairs = pairByLikeness(
      removed.map((at) => base[at]),
      added.map((at) => side[at]),
      context,
    );
    for (const [from, to] of pairs) origins[added[to]] = removed[from];
  }
  return { origins, moved };
}
