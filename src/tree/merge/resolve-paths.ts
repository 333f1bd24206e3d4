import { mapVersions, SIDES, type Side, trivialSide, type Versions } from '../../diff3/versions.js';
import { DirectoryEdits } from '../edit-tree.js';
import { type Entry, isRegularFile, MODE, sameEntry, typeOf } from '../entry.js';
import { nameOf } from '../paths.js';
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
  readonly edits = new DirectoryEdits();
  readonly conflicts: PathOutcome[] = [];
  private readonly editsByDirectory = new Map<Slot, DirectoryEdits>();
  private readonly claimedPaths = new Set<string>();

  constructor(private readonly context: MergeContext) {}

  async run(): Promise<void> {
    const { changedPaths, pacer } = this.context;
    pacer.begin('files', changedPaths.slots.length);
    for (const slot of changedPaths.slots.toReversed()) {
      if (!this.settleByIds(slot)) this.record(slot, await this.resolve(slot));
      const turn = pacer.step();
      if (turn) await turn;
    }
  }

  /** Most paths need no more than this, and a merge may have many thousands. Returns false for the others. */
  private settleByIds(slot: Slot): boolean {
    const { unopenedSide, parent } = slot;
    if (slot.isFilled) (parent as Slot).isFilled = true;
    if (unopenedSide) {
      const entry = slot.files[unopenedSide] ?? slot.directories[unopenedSide];
      this.put(slot, slot.name, entry, unopenedSide === 'theirs');
      return true;
    }
    const entry = takenAsItIs(slot);
    const isGone = !hasAny(slot.stages) || (slot.isDeleted && (slot.isFilled || slot.agreedSide !== undefined));
    if (!isGone && (!entry || slot.isFilled || slot.nameConflict)) return false;
    this.put(slot, slot.name, entry, !sameEntry(entry, slot.files.ours));
    return true;
  }

  private record(slot: Slot, outcomes: readonly PathOutcome[]): void {
    for (const outcome of outcomes) {
      if (outcome.conflict) {
        this.conflicts.push(outcome);
        this.context.log.ensureConflict(outcome.path);
      }
      if (outcome.entry && outcome.path !== slot.path) this.put(slot, nameOf(outcome.path), outcome.entry, true);
    }
    const entry = outcomes.find(({ path }) => path === slot.path)?.entry;
    this.put(slot, slot.name, entry, !sameEntry(entry, slot.files.ours));
  }

  /** Notes what the merged tree has under `name`, in the directory that holds `slot`. */
  private put(slot: Slot, name: string, entry: Entry | undefined, differsFromOurs: boolean): void {
    const directory = slot.parent as Slot;
    if (entry) directory.isFilled = true;
    if (differsFromOurs) this.editsOf(directory).entries.set(name, entry);
  }

  private editsOf(directory: Slot): DirectoryEdits {
    if (!directory.parent) return this.edits;
    let edits = this.editsByDirectory.get(directory);
    if (!edits) {
      edits = this.editsOf(directory.parent).inside(directory.name);
      this.editsByDirectory.set(directory, edits);
    }
    return edits;
  }

  private async resolve(slot: Slot): Promise<PathOutcome[]> {
    const { path, stages, nameConflict: conflict } = slot;
    if (slot.isFilled) return this.makeRoomForDirectory(slot);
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
    const { stages } = slot;
    const origins = mapVersions(slot.origins, (origin) => origin.path);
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
      if (this.claimedPaths.has(candidate)) continue;
      const { files, directories, stages, isFilled } = await this.context.changedPaths.slotAt(candidate);
      if (isFilled || [files, directories, stages].some(hasAny)) continue;
      this.claimedPaths.add(candidate);
      return candidate;
    }
  }
}
