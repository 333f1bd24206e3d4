import { opposite, type Side } from '../../diff3/versions.js';
import { type Entry, isRegularFile, sameEntry } from '../entry.js';
import type { MergeContext } from './context.js';
import type { SideRenames } from './follow-directory-renames.js';
import { type MergedEntry, mergeEntries } from './merge-entries.js';
import { compareSlots, type Slot } from './slot.js';

/** Where each side has the file that was at `source`. */
type Places = Record<Side, Slot>;

/** Merges a renamed file before paths are resolved: it has two new paths, or shares its new path with another file. */
function mergeEarly(context: MergeContext, source: Slot, { ours, theirs }: Places): Promise<MergedEntry> {
  return mergeEntries(context, {
    path: source.path,
    base: source.stages.base,
    ours: ours.stages.ours as Entry,
    theirs: theirs.stages.theirs as Entry,
    origins: { base: source.path, ours: ours.path, theirs: theirs.path },
    isNested: true,
  });
}

async function followBothRenames(context: MergeContext, source: Slot, places: Places): Promise<void> {
  const { ours, theirs } = places;
  if (ours === theirs) {
    ours.stages.base = source.stages.base;
    source.vacate();
    return;
  }
  const { entry, conflict } = await mergeEarly(context, source, places);
  // Where contents cannot be combined, each name keeps its own side's.
  if (!conflict || !sameEntry(entry, ours.stages.ours)) theirs.replace('theirs', entry);
  ours.replace('ours', entry);
  for (const slot of [source, ours, theirs]) slot.nameConflict = 'rename/rename';
  context.log.renamedTwoWays({ base: source.path, ours: ours.path, theirs: theirs.path });
}

/** Returns a promise only where contents must be merged. */
function followOneRename(context: MergeContext, source: Slot, target: Slot, side: Side): Promise<void> | undefined {
  // A directory rename moved the file back to its old path, where its versions already meet.
  if (source === target) return undefined;
  const other = opposite(side);
  const otherFile = source.stages[other];
  if (otherFile && isRegularFile(otherFile.mode) !== isRegularFile((target.stages[side] as Entry).mode)) {
    // The other side replaced the file with one of another type, which stays behind as a new one.
    target.receive('base', source);
    source.stages.base = undefined;
    return undefined;
  }
  if (!target.stages[other]) {
    target.receive('base', source);
    if (otherFile) target.receive(other, source);
  } else {
    target.collision = target.collision ? 'rename/rename' : 'rename/add';
    if (otherFile) return mergeBeforeCollision(context, source, target, side);
  }
  if (!otherFile) {
    target.nameConflict = 'rename/delete';
    context.log.renameDelete(source.path, target.path, side);
  }
  source.vacate();
  return undefined;
}

async function mergeBeforeCollision(context: MergeContext, source: Slot, target: Slot, side: Side): Promise<void> {
  const { entry, conflict } = await mergeEarly(context, source, { ours: source, theirs: source, [side]: target });
  // The merge of a binary file or a link holds only one side, so the other side's stays at the old path, in conflict.
  const holdsBothSides = context.depth > 0 || conflict === undefined || conflict === 'content' || conflict === 'mode';
  if (holdsBothSides) {
    target.replace(side, entry);
    source.vacate();
  }
  if (!conflict) return;
  // The stage may now hold markers, so the path is a conflict even if the other file happens to merge with it.
  target.nameConflict ??= 'rename/add';
  context.log.renameCollides(source.path, target.path);
}

/** Brings the versions of each renamed file together under its new name, in the order of the old paths. */
export async function followFileRenames(context: MergeContext, sides: Record<Side, SideRenames>): Promise<void> {
  const [ours, theirs] = [sides.ours, sides.theirs].map(({ renames }) =>
    renames.toSorted((a, b) => compareSlots(a.from, b.from)),
  );
  for (let ourNext = 0, theirNext = 0; ourNext < ours.length || theirNext < theirs.length; ) {
    const our = ours.at(ourNext);
    const their = theirs.at(theirNext);
    const order = our && their ? compareSlots(our.from, their.from) : our ? -1 : 1;
    const { from, to } = order <= 0 ? ours[ourNext++] : theirs[theirNext++];
    const merging =
      order === 0
        ? followBothRenames(context, from, { ours: to, theirs: theirs[theirNext++].to })
        : followOneRename(context, from, to, order < 0 ? 'ours' : 'theirs');
    if (merging) await merging;
    const turn = context.pacer.step();
    if (turn) await turn;
  }
}
