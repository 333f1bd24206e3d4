// Chooses the white space between the entries of a merged list.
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
import type { Entry } from './entries.js';
import { type Item, type ItemList, isElement } from './items.js';
import { indentAt, reindent } from './output.js';

/** If both sides changed the spacing, ours is kept. */
export function mergeSpacing(texts: Versions<string>): string {
  return texts[trivialSide(texts) ?? 'ours'];
}

function splitGap(gap: string): { breaks: string; indent: string } {
  const lineStart = gap.lastIndexOf('\n') + 1;
  return { breaks: gap.slice(0, lineStart), indent: gap.slice(lineStart) };
}

export class Spacing {
  readonly #indexes: Versions<Map<Item | undefined, number>>;
  readonly #ownerIndents: Versions<string>;
  /** What became of each version's indentations, as shown by the entries that all versions have. */
  readonly #indents = {
    base: new Map<string, string>(),
    ours: new Map<string, string>(),
    theirs: new Map<string, string>(),
  };

  /** `indent` is that of the line on which the merged list starts. */
  constructor(
    private readonly lists: Versions<ItemList>,
    entries: readonly Entry[],
    private readonly indent: string,
  ) {
    this.#indexes = mapVersions(lists, ({ items }) => new Map(items.map((item, at) => [item, at])));
    this.#ownerIndents = mapVersions(lists, ({ owner }) => indentAt(owner));
    for (const { base, ours, theirs } of entries) {
      if (!base || !ours || !theirs || !isElement(base)) continue;
      if (![base, ours, theirs].every(({ gap }) => gap.includes('\n'))) continue;
      const own = mapVersions({ base, ours, theirs }, ({ gap }) => splitGap(gap).indent);
      const merged = mergeSpacing(mapVersions(own, (text, version) => this.#shifted(text, version)));
      for (const version of VERSIONS) this.#indents[version].set(own[version], merged);
    }
  }

  #shifted(indent: string, version: Version): string {
    return reindent(indent, this.#ownerIndents[version], this.indent);
  }

  /** A version's gap, indented for the result. */
  #adapted(gap: string, version: Version): string {
    const { breaks, indent } = splitGap(gap);
    return breaks ? breaks + (this.#indents[version].get(indent) ?? this.#shifted(indent, version)) : gap;
  }

  /** The gap before the item at an index; past the last item, the gap at the end. */
  #gapAt(version: Version, index: number): string {
    const { items, end } = this.lists[version];
    return this.#adapted(items[index]?.gap ?? end, version);
  }

  #indexOf(entry: Entry | undefined, version: Version, absent: number): number {
    return entry ? (this.#indexes[version].get(entry[version]) ?? Number.NaN) : absent;
  }

  /** If the other side alone put each element on a line of its own, the gap that it uses. */
  #wrappedBy(side: Side): string | undefined {
    const breaks = mapVersions(this.lists, ({ items }) => items.filter(isElement).map(({ gap }) => gap.includes('\n')));
    if (breaks.base.includes(true) || breaks[opposite(side)].includes(true) || breaks[side].includes(false))
      return undefined;
    const item = this.lists[side].items.findLast(isElement);
    return item && this.#adapted(item.gap, side);
  }

  /** The gap between two entries of the result. An absent one stands for the start or the end of the list. */
  between(previous: Entry | undefined, next: Entry | undefined): string {
    const from = mapVersions(this.lists, (_, version) => this.#indexOf(previous, version, -1));
    const to = mapVersions(this.lists, ({ items }, version) => this.#indexOf(next, version, items.length));
    const adjacent = VERSIONS.filter((version) => from[version] + 1 === to[version]);
    const gapsAt = (indexes: Versions<number>, offset: number): string =>
      mergeSpacing(mapVersions(indexes, (index, version) => this.#gapAt(version, index + offset)));
    if (adjacent.length === 3) return gapsAt(to, 0);
    const isElementAt = (version: Version, index: number): boolean =>
      this.lists[version].items[index]?.core.named === true;
    const isInAll = (indexes: Versions<number>): boolean => !Number.isNaN(indexes.base + indexes.ours + indexes.theirs);
    // The gaps inside brackets belong to the brackets, whichever element stands there.
    const isCloser = isInAll(to) && !isElementAt('base', to.base);
    const isOpener = isInAll(from) && !isElementAt('base', from.base);
    const isLikeBase = (index: Versions<number>, offset: number): boolean =>
      SIDES.every((side) => isElementAt(side, index[side] + offset) === isElementAt('base', index.base + offset));
    if (isCloser && isLikeBase(to, -1)) return gapsAt(to, 0);
    if (isOpener && isLikeBase(from, 1) && adjacent.length !== 1) return gapsAt(from, 1);

    const side = SIDES.find((own) => adjacent.includes(own));
    if (side) return this.#wrappedBy(opposite(side)) ?? this.#gapAt(side, to[side]);
    const candidates = [
      ...SIDES.filter((own) => isElementAt(own, to[own] - 1) && to[own] >= 0).map((own) => this.#gapAt(own, to[own])),
      ...SIDES.filter((own) => isElementAt(own, from[own] + 1)).map((own) => this.#gapAt(own, from[own] + 1)),
      ...SIDES.filter((own) => to[own] >= 0).map((own) => this.#gapAt(own, to[own])),
    ];
    return candidates.find(Boolean) ?? (isOpener || isCloser ? '' : this.#usualGap());
  }

  /** For two elements that no version has any gap for, as when each side added one to an empty list. */
  #usualGap(): string {
    const { owner, end } = this.lists.ours;
    return /\n/.test(owner.text) && owner.text[0] !== '{'
      ? (/\r?\n/.exec(end + owner.source)?.[0] ?? '\n') + this.indent
      : ' ';
  }
}
