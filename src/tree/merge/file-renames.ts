import { opposite, SIDES, type Side } from '../../diff3/versions.js';
import { type Entry, isRegularFile, sameEntry } from '../entry.js';
import { comparePaths } from '../paths.js';
import type { MergeContext } from './context.js';
import type { SideRenames } from './directory-renames.js';
import { type MergedEntry, mergeEntries } from './merge-entries.js';
import type { Slot } from './slot.js';

/** Where each side has the file that was at `source`. */
type Places = Record<Side, Slot>;

/** Merges a file's versions ahead of the rest, because the result has no path to itself. */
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
  if (!conflict || !sameEntry(entry, ours.stages.ours)) theirs.stages.theirs = entry;
  ours.stages.ours = entry;
  for (const slot of [source, ours, theirs]) slot.nameConflict = 'rename/rename';
  context.report.renamedTwoWays({ base: source.path, ours: ours.path, theirs: theirs.path });
}

async function followOneRename(context: MergeContext, source: Slot, target: Slot, side: Side): Promise<void> {
  const other = opposite(side);
  const otherFile = source.stages[other];
  if (otherFile && isRegularFile(otherFile.mode) !== isRegularFile((target.stages[side] as Entry).mode)) {
    // The other side replaced the file with one of another type, which stays behind as a new one.
    target.receive('base', source);
    source.stages.base = undefined;
    return;
  }
  if (!target.stages[other]) {
    target.receive('base', source);
    if (otherFile) target.receive(other, source);
  } else {
    target.collision = target.collision ? 'rename/rename' : 'rename/add';
    if (otherFile) await mergeBeforeCollision(context, source, target, side);
  }
  if (!otherFile) {
    target.nameConflict = 'rename/delete';
    context.report.renameDelete(source.path, target.path, side);
  }
  source.vacate();
}

async function mergeBeforeCollision(context: MergeContext, source: Slot, target: Slot, side: Side): Promise<void> {
  const { entry, conflict } = await mergeEarly(context, source, { ours: source, theirs: source, [side]: target });
  target.stages[side] = entry;
  if (!conflict) return;
  // Even if the two files at the new name are the same, where git would call the merge clean, markers and all.
  target.nameConflict ??= 'rename/add';
  context.report.renameCollides(source.path, target.path);
}

/** Brings the versions of each renamed file together under its new name. */
export async function followFileRenames(context: MergeContext, renames: Record<Side, SideRenames>): Promise<void> {
  const slotAt = (path: string): Slot => context.survey.slots.get(path) as Slot;
  const targets = { ours: new Map<string, Slot>(), theirs: new Map<string, Slot>() };
  for (const side of SIDES) {
    renames[side].oldPaths.forEach((oldPath, newPath) => void targets[side].set(oldPath, slotAt(newPath)));
  }
  for (const oldPath of [...new Set([...targets.ours.keys(), ...targets.theirs.keys()])].sort(comparePaths)) {
    const ours = targets.ours.get(oldPath);
    const theirs = targets.theirs.get(oldPath);
    if (ours && theirs) await followBothRenames(context, slotAt(oldPath), { ours, theirs });
    else await followOneRename(context, slotAt(oldPath), (ours ?? theirs) as Slot, ours ? 'ours' : 'theirs');
    await context.pacer.step();
  }
}
