import { SIDES, type Side, trivialSide, type Versions } from '../../diff3/versions.js';
import { type Entry, isRegularFile, MODE, sameEntry, typeOf } from '../entry.js';
import { parentOf } from '../paths.js';
import type { ConflictKind, TreeConflict } from '../types.js';
import type { MergeContext } from './context.js';
import { mergeEntries } from './merge-entries.js';
import { type Entries, hasAny, NO_ENTRIES, type Slot } from './slot.js';

/** What the merged tree has at a path, and why it is a conflict if it is one. */
export interface PathOutcome {
  readonly path: string;
  readonly entry: Entry | undefined;
  readonly conflict: ConflictKind | undefined;
  readonly stages: Entries;
  readonly movedFrom?: TreeConflict['movedFrom'];
}

/**
 * The side whose file must make room for a directory. If a directory rename made the directory, both sides may have
 * the file. The labels then decide, so that its new name does not depend on which side is ours.
 */
function displacedSide({ directories, files, stages }: Slot, labels: Versions<string>): Side {
  if (!directories.ours !== !directories.theirs) return directories.ours ? 'theirs' : 'ours';
  const telling = [files, stages].find(({ ours, theirs }) => !ours !== !theirs);
  return (telling ? telling.ours : labels.ours <= labels.theirs) ? 'ours' : 'theirs';
}

/** The file that needs no merging: only one side changed it, under this name or another. */
function takenAsItIs({ stages, agreedSide }: Slot): Entry | undefined {
  if (agreedSide) return stages[agreedSide];
  const { base, ours, theirs } = stages;
  if (!base || !ours || !theirs || typeOf(ours.mode) !== typeOf(theirs.mode)) return undefined;
  const side = trivialSide(stages, sameEntry);
  return side && stages[side];
}

/** Resolves every slot, from the leaves up: a file must give way only to a directory that has something left in it. */
export class PathResolver {
  /** How the merged tree differs from ours. */
  readonly edits = new Map<string, Entry | undefined>();
  readonly conflicts: PathOutcome[] = [];
  private readonly filledDirectories = new Set<string>();
  private readonly claimedPaths = new Set<string>();

  constructor(private readonly context: MergeContext) {}

  async run(): Promise<void> {
    const { changedPaths, pacer } = this.context;
    pacer.begin('files', changedPaths.slots.size);
    for (const slot of [...changedPaths.slots.values()].reverse()) {
      if (slot.unopenedSide) {
        this.takeWhole(slot, slot.unopenedSide);
      } else {
        if (slot.files.ours) this.edits.set(slot.path, undefined);
        const resolving = hasAny(slot.stages) ? this.resolve(slot) : [];
        for (const outcome of Array.isArray(resolving) ? resolving : await resolving) this.record(outcome, slot);
        if (this.filledDirectories.has(slot.path)) this.filledDirectories.add(parentOf(slot.path));
      }
      const turn = pacer.step();
      if (turn) await turn;
    }
  }

  private takeWhole({ path, files, directories }: Slot, side: Side): void {
    const entry = files[side] ?? directories[side];
    if (side === 'theirs') this.edits.set(path, entry);
    if (entry) this.filledDirectories.add(parentOf(path));
  }

  private record(outcome: PathOutcome, slot: Slot): void {
    const { path, entry } = outcome;
    if (outcome.conflict) {
      this.conflicts.push(outcome);
      this.context.log.ensureConflict(path);
    }
    if (!entry) return;
    this.filledDirectories.add(parentOf(path));
    if (path === slot.path && sameEntry(entry, slot.files.ours)) this.edits.delete(path);
    else this.edits.set(path, entry);
  }

  /** Most paths are settled by their ids alone, and a merge may have many thousands, so those get no promise. */
  private resolve(slot: Slot): PathOutcome[] | Promise<PathOutcome[]> {
    const { path, stages, nameConflict: conflict } = slot;
    if (this.filledDirectories.has(path)) return slot.isDeleted ? [] : this.makeRoomForDirectory(slot);
    const entry = takenAsItIs(slot);
    return entry ? [{ path, entry, conflict, stages }] : this.resolveFile(slot, path, conflict);
  }

  private async makeRoomForDirectory(slot: Slot): Promise<PathOutcome[]> {
    const { path } = slot;
    const side = displacedSide(slot, this.context.labels);
    const newPath = await this.freePath(path, side);
    this.context.log.directoryInTheWay(path, side, newPath);
    const outcomes = await this.resolveFile(slot, newPath, 'directory/file');
    return outcomes.map((outcome) => ({ ...outcome, movedFrom: { path, side } }));
  }

  private async resolveFile(slot: Slot, path: string, conflict: ConflictKind | undefined): Promise<PathOutcome[]> {
    const { stages, agreedSide } = slot;
    const { base, ours, theirs } = stages;
    if (agreedSide) return stages[agreedSide] ? [{ path, entry: stages[agreedSide], conflict, stages }] : [];
    if (ours && theirs) {
      if (typeOf(ours.mode) !== typeOf(theirs.mode)) return this.separateTypes(path, stages);
      return [await this.mergeSides(slot, path, conflict)];
    }
    const entry = ours ?? theirs;
    if (!base || !entry) return [{ path, entry, conflict, stages }];
    const mayBeUnmodified = !conflict && entry.mode === base.mode && isRegularFile(base.mode);
    if (mayBeUnmodified && (await this.context.differOnlyInForm?.(path, base.id, entry.id))) return [];
    // A file that was renamed but not modified already has a message, such as rename/delete.
    if (!slot.nameConflict || entry.id !== base.id) this.context.log.modifyDelete(path, ours ? 'ours' : 'theirs');
    return [{ path, entry: this.context.depth > 0 ? base : entry, conflict: conflict ?? 'modify/delete', stages }];
  }

  private async mergeSides(slot: Slot, path: string, nameConflict: ConflictKind | undefined): Promise<PathOutcome> {
    const { stages, origins } = slot;
    const [base, ours, theirs] = [stages.base, stages.ours as Entry, stages.theirs as Entry];
    const { entry, conflict } = await mergeEntries(this.context, {
      path,
      base,
      ours,
      theirs,
      origins,
      isNested: false,
    });
    if (conflict) {
      const reason = ours.mode === MODE.submodule ? 'submodule' : base ? 'content' : 'add/add';
      this.context.log.contentConflict(path, reason);
      return { path, entry, conflict: nameConflict ?? slot.collision ?? conflict, stages };
    }
    // A cleanly merged file that a directory displaced is staged once, for the side that has no directory there.
    const staged = path === slot.path ? stages : { ...NO_ENTRIES, [displacedSide(slot, this.context.labels)]: entry };
    return { path, entry, conflict: nameConflict, stages: staged };
  }

  /** A regular file is renamed to make room for a link or a submodule. If a link meets a submodule, both are renamed. */
  private async separateTypes(path: string, stages: Entries): Promise<PathOutcome[]> {
    const conflict = 'distinct-types';
    if (this.context.depth > 0) return [{ path, entry: stages.base, conflict, stages }];
    const regularSide = SIDES.find((side) => isRegularFile((stages[side] as Entry).mode));
    const outcomes: PathOutcome[] = [];
    for (const side of SIDES) {
      const entry = stages[side] as Entry;
      const base = stages.base && typeOf(stages.base.mode) === typeOf(entry.mode) ? stages.base : undefined;
      const newPath = (regularSide ?? side) === side ? await this.freePath(path, side) : path;
      const movedFrom = newPath === path ? undefined : { path, side };
      outcomes.push({ path: newPath, entry, conflict, movedFrom, stages: { ...NO_ENTRIES, base, [side]: entry } });
    }
    const newPaths = outcomes.map((outcome) => outcome.path).filter((newPath) => newPath !== path);
    this.context.log.distinctTypes(path, newPaths);
    return outcomes;
  }

  /** `path~label`, with a number added if that is taken. */
  private async freePath(path: string, side: Side): Promise<string> {
    const stem = `${path}~${this.context.labels[side].replace(/[/\0]/g, '_')}`;
    for (let attempt = -1; ; attempt++) {
      const candidate = attempt < 0 ? stem : `${stem}_${attempt}`;
      if (this.claimedPaths.has(candidate) || this.filledDirectories.has(candidate)) continue;
      const { files, directories, stages } = await this.context.changedPaths.slotAt(candidate);
      if ([files, directories, stages].some(hasAny)) continue;
      this.claimedPaths.add(candidate);
      return candidate;
    }
  }
}
