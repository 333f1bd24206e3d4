// Comments such as `#!/bin/sh` and `// @ts-nocheck` work only at the top of a file.
import { opposite, SIDES, type Side, type Versions } from '../../diff3/versions.js';
import type { Language } from '../language.js';
import { type Entry, itemOf } from './entries.js';
import { type ItemList, isElement } from './items.js';

/** Those of the entries that a side has before the file's first line of code. */
export function headerAmong(entries: readonly Entry[], lists: Versions<ItemList>): Entry[] {
  if (lists.base.owner.parent) return [];
  const codeStart = (side: Side): number =>
    lists[side].items.find(({ core }) => !core.isComment)?.core.start ?? Infinity;
  const starts = { ours: codeStart('ours'), theirs: codeStart('theirs') };
  return entries.filter((entry) => SIDES.some((side) => (entry[side]?.core.start ?? Infinity) < starts[side]));
}

/** The code that a side put above the other's new comment on the first import, which may be about it or about the file. */
export function entriesAboveHeader(kept: readonly Entry[], lists: Versions<ItemList>, language: Language): Entry[] {
  if (lists.base.owner.parent) return [];
  return SIDES.flatMap((side) => {
    const first = lists[side].items.find(isElement);
    if (!first || first.whole === first.core) return [];
    const [comment] = first.whole.children;
    const mayBeHeader = comment.text.startsWith('#!') || (language.first?.includes(first.core.type) ?? true);
    if (!comment.isComment || !mayBeHeader || lists[opposite(side)].owner.text.includes(comment.text)) return [];
    const at = kept.findIndex((entry) => entry[side] === first);
    return kept.slice(0, Math.max(0, at)).filter((entry) => isElement(itemOf(entry)));
  });
}
