// Signs that a side's node stands where the base's stood, and is other code. The other side's edit may then miss its aim.
import { mapVersions, opposite, SIDES, type Side, trivialSide, type Versions } from '../../diff3/versions.js';
import type { Part } from '../part.js';
import { type Entry, isEditedBy, isMember, itemOf } from './entries.js';
import { attachedText, type Item } from './items.js';
import { shapeOf, sharedWords, wordsOf } from './tokens.js';
import { spellingOf } from './words.js';

/** A member with fewer words, such as `"a": 1`, may have been replaced by another rather than renamed. */
const MIN_RENAMED_WORDS = 12;
/** A record in a list, such as `{ "name": "a", "size": 1 }`, is known by such a first field. */
const RECORD_NAME = /^\W*(?:name|id|key)["']?\s*[:=]\s*["']?([^"',\r\n]*)/i;

function differInShape(items: Versions<Item>): boolean {
  return !trivialSide(mapVersions(items, ({ core }) => shapeOf(core)));
}

/** True if both sides changed a statement, and one of them kept little of it. */
export function isRewritten(items: Versions<Item>): boolean {
  const cores = mapVersions(items, ({ core }) => core);
  const isStatement = items.base.name === undefined && items.base.gap.includes('\n');
  if (!isStatement || trivialSide(mapVersions(cores, ({ text }) => text))) return false;
  const keepsLittle = (core: Part): boolean => sharedWords(cores.base, core) < wordsOf(cores.base).length / 2;
  return SIDES.some((side) => keepsLittle(cores[side])) && differInShape(items);
}

/** True if the sides give a small member or record two names, and both changed it. */
export function isRenamed(items: Versions<Item>): boolean {
  const nameOf = ({ name, core }: Item): string | undefined => name ?? RECORD_NAME.exec(core.text)?.[1];
  if (nameOf(items.ours) === nameOf(items.theirs)) return false;
  return wordsOf(items.base.core).length < MIN_RENAMED_WORDS && differInShape(items);
}

const textOf = (item: Item | undefined): string | undefined => item && item.whole.text + item.remark;

/** The words of the comments and decorators around an item. */
function attachedTo(item: Item | undefined): string | undefined {
  return item && spellingOf([attachedText(item), item.remark]);
}

function wordsOnlyIn(item: Item | undefined, other: Item | undefined): string[] {
  const known = new Set(other && wordsOf(other.core));
  return item ? wordsOf(item.core).filter((word) => !known.has(word)) : [];
}

/** The entries from which a side passed words to others, or to which it passed them. */
function tradersOf(order: readonly Entry[], side: Side): Entry[] {
  const changed = order.filter((entry) => entry.base?.core.text !== entry[side]?.core.text);
  const lost = changed.map((entry) => wordsOnlyIn(entry.base, entry[side]));
  const gained = changed.map((entry) => wordsOnlyIn(entry[side], entry.base));
  const [allLost, allGained] = [lost, gained].map((words) => new Set(words.flat()));
  // Large changes have a word or two in common by chance.
  const areMostlyIn = (words: readonly string[], others: ReadonlySet<string>): boolean =>
    words.length > 0 && 2 * words.filter((word) => others.has(word)).length >= words.length;
  return changed.filter((entry, at) => {
    // Two keys may well have the same number in turn.
    const telling = (words: string[]): string[] =>
      isMember(entry) ? words.filter((word) => !/^\d/.test(word)) : words;
    const hasTraded = areMostlyIn(telling(lost[at]), allGained) || areMostlyIn(telling(gained[at]), allLost);
    return entry.base && entry[side] && hasTraded;
  });
}

/**
 * The entries in which the other side's change may land on the wrong code, because one side swapped branches, wrapped a
 * call, or split or joined definitions. The fields of one node, such as a callee and its arguments, go together.
 */
export function misplacedIn(order: readonly Entry[]): Entry[] {
  return SIDES.flatMap((side) => {
    const other = opposite(side);
    const traders = tradersOf(order, side);
    const isRebuilt = traders.some((entry) => !isMember(entry) && itemOf(entry).core.field !== undefined);
    const changesAlone = (entry: Entry): boolean =>
      textOf(entry[other]) !== textOf(entry[side]) &&
      (isEditedBy(other, entry) || attachedTo(entry[other]) !== attachedTo(entry.base));
    return (isRebuilt ? order : traders).filter(changesAlone);
  });
}
