// Changes to different children of one node that fit together as text, and may still not mean what either side meant.
import { opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import { rulesFor } from '../checks/look-up.js';
import type { Language } from '../language.js';
import type { Part } from '../part.js';
import { type Entry, isEditedBy, isMember, itemOf } from './entries.js';
import { type Item, type ItemList, isElement } from './items.js';
import { operatorsOf, shapeOf } from './tokens.js';

/** True if this side added or removed the entry, and the other did not. */
function isShiftBy(side: Side, entry: Entry): boolean {
  return !entry[side] !== !entry.base && !entry[opposite(side)] === !entry.base;
}

/**
 * True if a side shifted the elements of a list, and so did the other, or the other edited one that cannot be told from
 * the shifted one. If ours turns `f(0, 0)` into `f(1, 0)`, nothing says which zero of their `f(0, 0, 0)` is meant.
 */
export function confusesPositions(order: readonly Entry[]): boolean {
  const positional = order.filter((entry) => !isMember(entry) && isElement(itemOf(entry)));
  return SIDES.some((side) => {
    const other = opposite(side);
    const shifted = new Set(
      positional.filter((entry) => isShiftBy(side, entry)).map((entry) => shapeOf(itemOf(entry).core)),
    );
    const isConfusable = (entry: Entry): boolean =>
      [entry.base, entry[other]].some((item) => item && shifted.has(shapeOf(item.core))) &&
      entry[other]?.core.text !== entry[side]?.core.text;
    return (
      shifted.size > 0 &&
      positional.some((entry) => isShiftBy(other, entry) || (isEditedBy(other, entry) && isConfusable(entry)))
    );
  });
}

function addsKeyword(side: Side, order: readonly Entry[]): boolean {
  const isKeyword = ({ core }: Item): boolean =>
    /^[a-z]+$/.test(core.text) && (!core.named || /modifier|qualifier|specifier/.test(core.type));
  return order.some((entry) => !entry.base && !isMember(entry) && isKeyword(itemOf(entry)) && isShiftBy(side, entry));
}

/** True if each side added a keyword of its own, as `public` before `static` and `private` after it. */
export function mixesKeywords(order: readonly Entry[]): boolean {
  return SIDES.every((side) => addsKeyword(side, order));
}

/** True if one side added a keyword to an import, as in `import type`, and the other changed what it then covers. */
export function qualifiesImport(order: readonly Entry[], { base }: Versions<ItemList>, { names }: Language): boolean {
  if (rulesFor(names?.imports, base.owner.type).length === 0 || base.owner.child('declaration')) return false;
  return SIDES.some((side) => addsKeyword(side, order) && order.some((entry) => isEditedBy(opposite(side), entry)));
}

/** True if one side dropped the semicolon before the other's line, which can then be read as going on with it. */
export function joinsStatements(previous: Entry, next: Entry): boolean {
  const isClosed = (item: Item | undefined): boolean | undefined => item?.whole.text.endsWith(';');
  return SIDES.some(
    (side) =>
      isClosed(previous[side]) &&
      isClosed(previous[opposite(side)]) === false &&
      /^[([`+\-/*<]/.test(next[side]?.core.text ?? '') &&
      !itemOf(next).core.isComment,
  );
}

/**
 * True if one side changed an operator, and the other gave an operand an operator of its own. With `a * b` and `a + b - c`
 * from `a + b`, the grouping is a guess; with `a <= b` and `a < b + 1` from `a < b`, one fault is mended twice.
 */
export function mixesOperators(order: readonly Entry[], lists: Versions<ItemList>): boolean {
  // In a macro's arguments, an expression is one flat list of symbols.
  const changesSymbol = (side: Side, entry: Entry): boolean =>
    /^[-+*/%<>=!&|^]+$/.test(entry[side]?.core.text ?? '') &&
    [entry.base, entry[opposite(side)]].every((item) => item?.core.text !== entry[side]?.core.text);
  if (SIDES.every((side) => order.some((entry) => changesSymbol(side, entry)))) return true;
  return SIDES.some((side) => {
    const changed = operatorsOf(lists[side].owner);
    if ([lists.base, lists[opposite(side)]].some(({ owner }) => operatorsOf(owner) === changed)) return false;
    return order.some(({ base, [opposite(side)]: item }) => {
      const operators = item ? operatorsOf(item.core) : '';
      return operators !== '' && operators !== (base ? operatorsOf(base.core) : '');
    });
  });
}

function namesUsedBy(part: Part): string[] {
  if (part.children.length > 0) return part.children.flatMap(namesUsedBy);
  return /identifier|^constant$|^name$/.test(part.type) ? [part.text] : [];
}

/** A function's name may come with the types of its parameters. */
const plainNameOf = ({ name }: Item): string | undefined => name?.replace(/[(;].*/, '');

/** True if a side newly uses a member from above, and a move has put the use before that member. */
export function usesTooEarly(order: readonly Entry[], lists: Versions<ItemList>): boolean {
  const places = new Map(order.map((entry, at) => [plainNameOf(itemOf(entry)), at]));
  return SIDES.some((side) => {
    const starts = new Map(lists[side].items.map((item) => [plainNameOf(item), item.core.start]));
    return order.some(({ base, [side]: item }, at) => {
      if (!item || item.core.text === base?.core.text) return false;
      const known = new Set(base && namesUsedBy(base.core));
      const isNowBelow = (name: string): boolean =>
        (starts.get(name) ?? item.core.start) < item.core.start && (places.get(name) ?? at) > at;
      return namesUsedBy(item.core).some((name) => !known.has(name) && isNowBelow(name));
    });
  });
}

/** True if only the merge is empty. An empty set in Python is a dictionary, and an empty mapping in YAML is null. */
export function emptiesList(kept: readonly Entry[], lists: Versions<ItemList>): boolean {
  return !kept.some((entry) => isElement(itemOf(entry))) && SIDES.every((side) => lists[side].items.some(isElement));
}

/** True if one side commented on a line that the other made into several. After the last, it may be inside a string. */
export function movesRemark(entry: Entry): boolean {
  const { base } = entry;
  return SIDES.some((side) => {
    const [own, other] = [entry[side], entry[opposite(side)]];
    if (!base || !own?.remark || !other || other.remark.trim() === own.remark.trim()) return false;
    return own.remark.trim() !== base.remark.trim() && !own.core.text.includes('\n') && other.core.text.includes('\n');
  });
}
