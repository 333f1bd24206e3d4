import { mapVersions, opposite, SIDES, type Side, VERSIONS, type Versions } from '../../diff3/versions.js';
import { checkFolderLevel, compareFolders, type Row } from '../compare-folders.js';
import { MODE, type PathEntry, sameEntry } from '../entry.js';
import type { ObjectId, ObjectStore } from '../object-store.js';
import type { Pacer } from '../pacer.js';
import { foldersAround, joinPath } from '../paths.js';
import type { DeletedFile } from '../renames/find-renames.js';
import type { Interest } from '../renames/folder-votes.js';
import { TreeLookup } from '../tree-lookup.js';
import type { TreeEntry } from '../tree-object.js';
import { type Entries, hasAny, isSameAndPresent, NO_ENTRIES, Slot } from './slot.js';
import { findWholeMove, type WholeMove } from './whole-move.js';

/** What one side did that might be a rename. */
export interface SideChanges {
  readonly added: PathEntry[];
  readonly deleted: DeletedFile[];
  readonly removedFolders: Map<string, Interest>;
}

/** What the folders around a path say about it. */
interface Surroundings {
  readonly level: number;
  /** The side that removed a folder around it which the other side still has. */
  readonly removedBy: Side | undefined;
  /** Whether that other side added a file to one of them, so that it matters where the folder went. */
  readonly followsFolder: boolean;
}

const TOP: Surroundings = { level: 0, removedBy: undefined, followsFolder: false };

/** The side that alone changed a path where some version has a folder. */
function soleChanger({ files, folders }: Slot): Side | undefined {
  const entries = mapVersions(files, (file, version) => file ?? folders[version]);
  return SIDES.find((side) => {
    const other = entries[opposite(side)];
    return isSameAndPresent(entries.base, other) || (!entries.base && !other);
  });
}

function soleRemover({ folders: { base, ours, theirs } }: Slot): Side | undefined {
  if (!base || !ours === !theirs) return undefined;
  return ours ? 'theirs' : 'ours';
}

function slotsOf(folder: string, rows: readonly Row[]): Slot[] {
  const slots = new Map<string, Slot>();
  for (const row of rows) {
    const entries: Entries = { base: row[0], ours: row[1], theirs: row[2] };
    const { name, mode } = (entries.base ?? entries.ours ?? entries.theirs) as TreeEntry;
    // A file sorts before the folder of the same name.
    const files = mode === MODE.folder ? (slots.get(name)?.files ?? NO_ENTRIES) : entries;
    slots.set(name, new Slot(joinPath(folder, name), files, mode === MODE.folder ? entries : NO_ENTRIES));
  }
  return [...slots.values()];
}

/** Finds the paths at which three trees differ, opening as few folders as it can. */
export class Survey {
  /** Every path that differs in an opened folder. A folder comes before what it holds. */
  readonly slots = new Map<string, Slot>();
  readonly changes: Record<Side, SideChanges> = {
    ours: { added: [], deleted: [], removedFolders: new Map() },
    theirs: { added: [], deleted: [], removedFolders: new Map() },
  };
  /** For each side that removed a folder which the other changed: its move, if it can be followed as a whole. */
  readonly wholeMoves = new Map<Side, WholeMove | undefined>();
  private readonly top: Slot;
  private readonly unopened = new Map<Slot, Surroundings>();
  private readonly ourTree: TreeLookup;

  constructor(
    private readonly objects: ObjectStore,
    private readonly pacer: Pacer,
    private readonly trees: Versions<ObjectId>,
    private readonly followsRenames: boolean,
  ) {
    const folders = mapVersions(trees, (id) => ({ id, mode: MODE.folder }));
    this.top = new Slot('', NO_ENTRIES, folders);
    this.ourTree = new TreeLookup(objects, trees.ours);
  }

  /** Opens the folders that both sides changed. */
  async start(): Promise<void> {
    this.pacer.begin('trees');
    await this.open(this.top, TOP, 'shared');
  }

  /** Opens the folders that only `side` changed: a renamed file may have gone to any of them. */
  async complete(side: Side): Promise<void> {
    for (const [slot, surroundings] of this.unopened) {
      if (slot.wholeSide === side) await this.open(slot, surroundings, 'all');
    }
  }

  /** The slot for any path, even one that no version has or that all have alike. */
  async reach(path: string): Promise<Slot> {
    let slot = this.top;
    for (const step of [...foldersAround(path)].reverse().concat(path)) {
      if (slot.wholeSide) await this.open(slot, this.unopened.get(slot) as Surroundings, 'shared');
      slot = this.slots.get(step) ?? (await this.addUnchanged(step));
    }
    return slot;
  }

  private async addUnchanged(path: string): Promise<Slot> {
    const entry = await this.ourTree.at(path);
    const alike = { base: entry, ours: entry, theirs: entry };
    const slot = entry?.mode === MODE.folder ? new Slot(path, NO_ENTRIES, alike) : new Slot(path, alike, NO_ENTRIES);
    this.slots.set(path, slot);
    return slot;
  }

  private async open(folder: Slot, outer: Surroundings, extent: 'shared' | 'all'): Promise<void> {
    checkFolderLevel(outer.level, folder.path);
    folder.wholeSide = undefined;
    const trees = VERSIONS.map((version) => folder.folders[version]?.id);
    const children = slotsOf(folder.path, await compareFolders(this.objects, trees));
    const removedBy = soleRemover(folder) ?? outer.removedBy;
    const gainsFile = removedBy && children.some(({ files }) => !files.base && files[opposite(removedBy)]);
    if (gainsFile) this.changes[removedBy].removedFolders.set(folder.path, 'wanted');
    const inner = { level: outer.level + 1, removedBy, followsFolder: gainsFile || outer.followsFolder };
    const mayLeaveShut = extent === 'shared' && !inner.followsFolder;

    for (const slot of children) {
      this.slots.set(slot.path, slot);
      this.noteChanges(slot, inner.followsFolder);
      if (!hasAny(slot.folders)) continue;
      if (mayLeaveShut) slot.wholeSide = soleChanger(slot) ?? (await this.wholeMover(slot));
      if (slot.wholeSide) this.unopened.set(slot, inner);
      else await this.open(slot, inner, extent);
    }
    await this.pacer.step();
  }

  private async wholeMover(slot: Slot): Promise<Side | undefined> {
    const side = soleRemover(slot);
    if (!side || !this.followsRenames || this.wholeMoves.has(side)) return undefined;
    const move = await findWholeMove(this.objects, this.trees, side);
    this.wholeMoves.set(side, move);
    return move && side;
  }

  private noteChanges({ path, files, folders }: Slot, followsFolder: boolean): void {
    for (const side of SIDES) {
      const { added, deleted, removedFolders } = this.changes[side];
      const file = files[side];
      if (folders.base && !folders[side]) removedFolders.set(path, followsFolder ? 'within-wanted' : 'none');
      if (file && !files.base) added.push({ path, entry: file });
      if (files.base && !file) {
        const need = !sameEntry(files.base, files[opposite(side)]) ? 'content' : followsFolder ? 'folder' : undefined;
        deleted.push({ path, entry: files.base, need });
      }
    }
  }
}
