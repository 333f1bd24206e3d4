// Puts the entries of a merged list in order, and says where that order is a guess.
import { lcs } from '../../align/sequences.js';
import { opposite, SIDES, type Versions } from '../../diff3/versions.js';
import type { Language } from '../language.js';
import { type Changes, type Entry, isMember, itemOf, type Run } from './entries.js';
import type { Finding } from './findings.js';
import { headerAmong } from './header.js';
import { type Item, type ItemList, isElement } from './items.js';
import { sortedTogether } from './sorting.js';
import { shapeOf, similarity, wordsOf } from './tokens.js';

/** Shorter members, such as two small tests, are often alike without doing the same thing. */
const MIN_TWIN_WORDS = 30;
const MIN_TWIN_SIMILARITY = 0.8;

function note(entries: readonly Entry[], finding: Finding): void {
  for (const entry of entries) entry.findings.push(finding);
}

function commutes(entry: Entry): boolean {
  return isMember(entry) || itemOf(entry).core.isComment;
}

/** A member that both sides added, or an entry that both moved, is kept once: where ours has it. */
function unifyMembers({ runs }: Changes): void {
  const ours = new Set(runs.ours.flatMap(({ entries }) => entries));
  const added = new Map<string | undefined, Entry[]>();
  for (const entry of ours) {
    if (!entry.base && isMember(entry)) added.set(entry.ours?.name, [...(added.get(entry.ours?.name) ?? []), entry]);
  }
  for (const run of runs.theirs) {
    run.entries = run.entries.filter((entry) => {
      const { whole, core, name } = itemOf(entry);
      if (entry.base) return !(ours.has(entry) && isMember(entry));
      const namesakes = added.get(name) ?? [];
      const twin = namesakes.find((other) => !other.theirs && shapeOf(itemOf(other).core) === shapeOf(core));
      if (!twin) {
        if (namesakes.length > 0) note([entry, ...namesakes], 'clash');
        return true;
      }
      twin.theirs = entry.theirs;
      if (shapeOf(itemOf(twin).whole) !== shapeOf(whole)) twin.findings.push('clash');
      return false;
    });
  }
}

/** Groups the runs whose places in the base overlap. */
function meetingsOf({ runs }: Changes): Run[][] {
  const meetings: Run[][] = [];
  let before = -1;
  for (const run of [...runs.ours, ...runs.theirs].sort((a, b) => a.after - b.after || a.before - b.before)) {
    if (run.after < before) meetings[meetings.length - 1].push(run);
    else meetings.push([run]);
    before = Math.max(before, run.before);
  }
  return meetings.map((meeting) => meeting.filter(({ entries }) => entries.length > 0)).filter(({ length }) => length);
}

/** Both sides' entries, ours first, with those that are alike once. */
function interleave(ours: readonly Entry[], theirs: readonly Entry[]): Entry[] {
  const shapes = (entries: readonly Entry[]): unknown[] =>
    entries.map((entry) => (entry.base ? entry : shapeOf(itemOf(entry).whole) + itemOf(entry).remark.trim()));
  const { pairs } = lcs(shapes(ours), shapes(theirs));
  // Two different additions may have a statement or a symbol in common by chance, and each needs its own.
  if (pairs.length < Math.min(ours.length, theirs.length)) return [...new Set([...ours, ...theirs])];
  const [longer, shorter, index] = ours.length >= theirs.length ? [ours, theirs, 0] : [theirs, ours, 1];
  for (const pair of pairs) Object.assign(longer[pair[index]], { ...shorter[pair[1 - index]], ...longer[pair[index]] });
  if (ours.length !== theirs.length) note(longer, 'contained');
  return [...longer];
}

/** True if the sides' additions start with one piece of code under two names, as after a cherry-pick and a rename. */
function areTwins([ours]: readonly Entry[], [theirs]: readonly Entry[]): boolean {
  const [a, b] = [itemOf(ours).core, itemOf(theirs).core];
  const areNew = ours !== theirs && !ours.base && !theirs.base;
  const isTelling = (a.isComment && b.isComment) || wordsOf(a).length + wordsOf(b).length >= 2 * MIN_TWIN_WORDS;
  return areNew && isTelling && similarity(a, b) >= MIN_TWIN_SIMILARITY;
}

/** An overload's signature stays right above its function, and a setter right below its getter. */
function besideNamesakes(entries: Entry[], above: Item | undefined, below: Item | undefined): Entry[] {
  const isNamesake = (entry: Entry, item?: Item): boolean => isMember(entry) && itemOf(entry).name === item?.name;
  const rankOf = (entry: Entry): number => Number(isNamesake(entry, below)) - Number(isNamesake(entry, above));
  return entries.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** The order of the entries that both sides put at about one place. */
function settleMeeting(meeting: Run[], lists: Versions<ItemList>, language: Language): Entry[] {
  const [ours, theirs] = SIDES.map((side) => meeting.filter((run) => run.side === side).flatMap((run) => run.entries));
  if (ours.length === 0 || theirs.length === 0) return [...ours, ...theirs];
  const [first, second] = meeting;
  const bothReplace = Math.min(first.before, second.before) - second.after > 1;
  const together = interleave(ours, theirs);
  if (together.length === Math.max(ours.length, theirs.length)) return together;
  // In the base's order: what one side put before an item comes before what the other put in its place.
  const isPlaced = first.after !== second.after || first.before !== second.before;
  const placed = isPlaced ? [...new Set(meeting.flatMap((run) => run.entries))] : together;
  if (!together.every(commutes)) {
    const isInside = first.after < second.after && second.before < first.before;
    if (bothReplace) note(placed, 'clash');
    else note(placed, isInside ? 'context' : 'order');
    return placed;
  }
  const sorted = sortedTogether({ ours, theirs }, lists);
  note(together, sorted ? 'sorted' : 'added');
  if (areTwins(ours, theirs)) note(together, 'twins');
  if (sorted) return sorted;
  const isOpening = (entry: Entry): boolean => language.first?.includes(itemOf(entry).core.type) === true;
  const opening = [ours, theirs].flatMap((run) => run.slice(0, run.findLastIndex(isOpening) + 1));
  const header = headerAmong(placed, lists);
  const ordered = [...new Set([...header, ...(opening.length < together.length ? opening : []), ...placed])];
  return besideNamesakes(ordered, lists.base.items[first.after], lists.base.items[first.before]);
}

/** Notes the runs that stand where the other side removed what they replace, or what stood around them. */
function doubtSurroundings({ entries, runs, moved }: Changes): void {
  // A member may have been moved past something that applies to it, such as `private:`.
  const hasSections = entries.some((entry) => !commutes(entry) && isElement(itemOf(entry)));
  for (const { side, after, before, entries: added } of [...runs.ours, ...runs.theirs]) {
    const other = opposite(side);
    const own = added.filter((entry) => !entry[other]);
    const isGone = (entry?: Entry): boolean =>
      entry !== undefined && (!entry[other] || (moved.has(entry) && entry[side] !== undefined && !isMember(entry)));
    const replaced = entries.slice(after + 1, before).filter((entry) => !entry[side] && !itemOf(entry).core.isComment);
    if (hasSections && replaced.some((entry) => moved.get(entry) === other)) note(own, 'reordered');
    if (replaced.some((entry) => !entry[other]) && !added.some((entry) => entry[other])) note(own, 'replaced');
    else if (!own.every(commutes) && [entries[after], entries[before]].some(isGone)) note(own, 'context');
    note(
      added.filter(
        (entry) => entry.base && !commutes(entry) && !runs[other].some((run) => run.entries.includes(entry)),
      ),
      'reordered',
    );
  }
}

/** Every entry of any version, in the order of the result. */
export function orderOf(changes: Changes, lists: Versions<ItemList>, language: Language): Entry[] {
  unifyMembers(changes);
  const meetings = meetingsOf(changes);
  const settled = new Map(meetings.map((meeting) => [meeting[0].after, settleMeeting(meeting, lists, language)]));
  doubtSurroundings(changes);
  const inPlace = changes.entries.flatMap((entry, at) => [
    ...(changes.moved.has(entry) ? [] : [entry]),
    ...(settled.get(at) ?? []),
  ]);
  const all = [...(settled.get(-1) ?? []), ...inPlace];
  const order = new Set<Entry>();
  for (const entry of all) {
    if (order.has(entry)) entry.findings.push('reordered');
    order.add(entry);
  }
  return [...order];
}
