// Reads the children of a node as a list of items, each with the comments and the comma that belong to it.
import { mapVersions, SIDES, VERSIONS, type Versions } from '../../diff3/versions.js';
import type { Language } from '../language.js';
import { Part } from '../part.js';

export interface Item {
  /** The child itself. */
  readonly core: Part;
  /** With the comments and decorators before it, and a semicolon after it. */
  readonly whole: Part;
  /** Set for a member of an unordered list. */
  readonly name: string | undefined;
  /** The white space before it. */
  readonly gap: string;
  /** The comma after it, with any white space before that. */
  comma: string;
  /** The comment that ends its line, with the white space before that. */
  remark: string;
}

export interface ItemList {
  readonly items: readonly Item[];
  /** The white space after the last item. */
  readonly end: string;
  readonly owner: Part;
}

/** False for keywords, symbols and comments. */
export function isElement({ core }: Item): boolean {
  return core.named && !core.isComment;
}

/** The text of an item without the child itself: its comments, decorators and semicolon. */
export function attachedText({ whole, core }: Item): string {
  return whole.text.replace(core.text, '');
}

/** In `int a, b`, a comma stands between the two declarators, but not after the type. */
export function takesComma(item: Item, next: Item | undefined): boolean {
  const fieldOf = ({ core }: Item): string => (core.parent?.type.endsWith('body') ? '' : (core.field ?? ''));
  return next !== undefined && isElement(item) && isElement(next) && fieldOf(item) === fieldOf(next);
}

/** For each item, the next that is not a comment. */
export function successorsOf(items: readonly Item[]): (Item | undefined)[] {
  const successors: (Item | undefined)[] = new Array(items.length);
  for (let at = items.length - 2; at >= 0; at--) {
    successors[at] = items[at + 1].core.isComment ? successors[at + 1] : items[at + 1];
  }
  return successors;
}

interface Reading {
  readonly language: Language;
  /** Whether commas belong to the item before them, or are items. */
  readonly takesCommas: boolean;
  /** Comments that belong to no item, although they stand right above one. */
  readonly loose: ReadonlySet<string>;
}

/** Undefined if text other than white space lies between the children. */
function readItems(owner: Part, { language, takesCommas, loose }: Reading): ItemList | undefined {
  const { children, source, type, parent } = owner;
  const members = language.lists[`${parent?.type} > ${type}`] ?? language.lists[type];
  const gaps = [...children, undefined].map((child, at) =>
    source.slice(children[at - 1]?.end ?? owner.start, child?.start ?? owner.end),
  );
  if (gaps.some((gap) => /[^\s\\]/.test(gap))) return undefined;

  function attachesToNext(at: number): boolean {
    const [child, next] = [children[at], children[at + 1]];
    if (type === 'group' || !next || !(next.named || language.prefixes?.includes(next.type))) return false;
    if (!child.isComment) return language.prefixes?.includes(child.type) === true;
    return !/\n\s*\n/.test(gaps[at + 1]) && !loose.has(child.text);
  }

  const items: Item[] = [];
  for (let at = 0; at < children.length; at++) {
    const [first, child, previous] = [at, children[at], items.at(-1)];
    const endsLine = at === children.length - 1 || gaps[at + 1].includes('\n');
    if (previous && child.isComment && endsLine && !gaps[at].includes('\n')) previous.remark += gaps[at] + child.text;
    else if (
      takesCommas &&
      child.type === ',' &&
      previous &&
      !previous.comma &&
      !previous.remark &&
      !gaps[at].includes('\n')
    )
      previous.comma = `${gaps[at]},`;
    else {
      while (attachesToNext(at)) at++;
      const core = children[at];
      if (members && core.named && !core.isComment && children[at + 1]?.type === ';') at++;
      const whole = at === first ? core : Part.groupOf(children.slice(first, at + 1));
      const name = members && Object.hasOwn(members, core.type) ? members[core.type](core) : undefined;
      items.push({ core, whole, name, gap: gaps[first], comma: '', remark: '' });
    }
  }
  return { items, end: gaps[children.length], owner };
}

/** True if `takesComma` says where the commas are, but for one after the last element. */
function hasRegularCommas({ items }: ItemList): boolean {
  const [successors, last] = [successorsOf(items), items.findLast(isElement)];
  return items.every(
    (item, at) => item.core.type !== ',' && (item === last || takesComma(item, successors[at]) === (item.comma !== '')),
  );
}

/** A comment such as a heading or a licence stays where it is when a side puts a new item below it. */
function looseComments(lists: Versions<ItemList>): Set<string> {
  const identityOf = ({ name, core }: Item): string => name ?? core.text;
  const commentsOf = ({ whole, core }: Item): string[] =>
    whole === core ? [] : whole.children.filter((part) => part.isComment).map(({ text }) => text);
  const placesIn = ({ items }: ItemList): Map<string, number> =>
    new Map(items.map((item, at) => [identityOf(item), at]));
  const before = placesIn(lists.base);
  const loose = new Set<string>();
  const wasAbove = new Map(
    lists.base.items.flatMap((item) => commentsOf(item).map((text) => [text, identityOf(item)])),
  );
  for (const side of SIDES) {
    const now = placesIn(lists[side]);
    for (const [at, holder] of lists[side].items.entries()) {
      for (const text of holder.core.isComment ? [holder.core.text] : commentsOf(holder)) {
        const identity = wasAbove.get(text);
        const place = identity === undefined ? undefined : now.get(identity);
        if (identity === undefined || place === undefined || commentsOf(lists[side].items[place]).includes(text))
          continue;
        // If the two items kept their order, it is the comment that moved.
        const offset = (before.get(identityOf(holder)) ?? Number.NaN) - (before.get(identity) ?? Number.NaN);
        if (Math.sign(offset) !== Math.sign(at - place)) loose.add(text);
      }
    }
  }
  return loose;
}

function readAll(parts: Versions<Part>, reading: Reading): Versions<ItemList> | undefined {
  const { base, ours, theirs } = mapVersions(parts, (part) => readItems(part, reading));
  return base && ours && theirs && { base, ours, theirs };
}

/** The three versions of a node as lists, read alike. Undefined if the node must be merged as text. */
export function listsOf(parts: Versions<Part>, language: Language): Versions<ItemList> | undefined {
  const reading = { language, takesCommas: true, loose: new Set<string>() };
  const lists = readAll(parts, reading);
  if (!lists) return undefined;
  const hasCommas = VERSIONS.some((version) => parts[version].child(','));
  const takesCommas = !hasCommas || VERSIONS.every((version) => hasRegularCommas(lists[version]));
  const loose = looseComments(lists);
  return takesCommas && loose.size === 0 ? lists : readAll(parts, { language, takesCommas, loose });
}
