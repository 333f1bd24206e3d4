import { mapVersions, opposite, SIDES, type Side, VERSIONS, type Versions } from '../../diff3/versions.js';
import { checkDirectoryLevel, compareDirectories, type Row } from '../compare-directories.js';
import { MODE, sameEntry } from '../entry.js';
import type { ObjectId, ObjectStore } from '../object-store.js';
import type { Pacer } from '../pacer.js';
import { joinPath } from '../paths.js';
import { Candidate } from '../renames/candidate.js';
import type { Relevance } from '../renames/directory-votes.js';
import { TreeLookup } from '../tree-lookup.js';
import type { TreeEntry } from '../tree-object.js';
import { type Entries, hasAny, isSameAndPresent, NO_ENTRIES, Slot } from './slot.js';

/** The additions and deletions of one side, among which its renames are looked for. */
export interface SideChanges {
  readonly added: Candidate<Slot>[];
  readonly deleted: Candidate<Slot>[];
  readonly removedDirectories: Map<string, Relevance>;
}

/** What a path inherits from the directories around it. */
interface Surroundings {
  readonly level: number;
  /** The side that removed a directory around the path, while the other side kept that directory. */
  readonly removedBy: Side | undefined;
  /** Whether the other side added a file to such a directory. Only then does it matter where the directory went. */
  readonly followsDirectory: boolean;
}

const TOP: Surroundings = { level: 0, removedBy: undefined, followsDirectory: false };

/** The side that alone changed a path where some version has a directory. */
function soleChanger({ files, directories }: Slot): Side | undefined {
  const entries = mapVersions(files, (file, version) => file ?? directories[version]);
  return SIDES.find((side) => {
    const other = entries[opposite(side)];
    return isSameAndPresent(entries.base, other) || (!entries.base && !other);
  });
}

function soleRemover({ directories: { base, ours, theirs } }: Slot): Side | undefined {
  if (!base || !ours === !theirs) return undefined;
  return ours ? 'theirs' : 'ours';
}

function addsFile(slots: readonly Slot[], side: Side): boolean {
  return slots.some(({ files }) => !files.base && files[side]);
}

function slotsOf(directory: Slot, rows: readonly Row[]): Map<string, Slot> {
  const slots = new Map<string, Slot>();
  for (const row of rows) {
    const entries: Entries = { base: row[0], ours: row[1], theirs: row[2] };
    const { name, mode } = (entries.base ?? entries.ours ?? entries.theirs) as TreeEntry;
    // A file sorts before the directory of the same name.
    const files = mode === MODE.directory ? (slots.get(name)?.files ?? NO_ENTRIES) : entries;
    slots.set(name, new Slot(directory, name, files, mode === MODE.directory ? entries : NO_ENTRIES));
  }
  return slots;
}

function* treesOf(slots: readonly Slot[], isWanted?: (slot: Slot) => boolean): Generator<ObjectId | undefined> {
  for (const slot of slots)
    if (isWanted?.(slot) !== false) yield* VERSIONS.map((version) => slot.directories[version]?.id);
}

/** Finds the paths at which three trees differ, opening as few directories as it can. */
export class ChangedPaths {
  /** Every path that differs in an opened directory. A directory comes before what it holds. */
  readonly slots: Slot[] = [];
  readonly changes: Record<Side, SideChanges> = {
    ours: { added: [], deleted: [], removedDirectories: new Map() },
    theirs: { added: [], deleted: [], removedDirectories: new Map() },
  };
  private readonly top: Slot;
  private readonly unopened = new Map<Slot, Surroundings>();
  private readonly ourTree: TreeLookup;

  constructor(
    private readonly objects: ObjectStore,
    private readonly pacer: Pacer,
    trees: Versions<ObjectId>,
  ) {
    const directories = mapVersions(trees, (id) => ({ id, mode: MODE.directory }));
    this.top = new Slot(undefined, '', NO_ENTRIES, directories);
    this.ourTree = new TreeLookup(objects, trees.ours);
  }

  /** Opens the directories that both sides changed. */
  async openChangedByBoth(): Promise<void> {
    this.pacer.begin('trees');
    await this.objects.prefetch(treesOf([this.top]));
    await this.open(this.top, TOP, 'shared');
  }

  /** Opens the directories that only `side` changed: a renamed file may have gone to any of them. */
  async openChangedBy(side: Side): Promise<void> {
    await this.objects.prefetch(treesOf([...this.unopened.keys()].filter((slot) => slot.unopenedSide === side)));
    for (const [slot, surroundings] of this.unopened) {
      if (slot.unopenedSide === side) await this.open(slot, surroundings, 'all');
    }
  }

  /** The slot of a path, if it has one so far. */
  find(path: string): Slot | undefined {
    return path.split('/').reduce<Slot | undefined>((slot, name) => slot?.children?.get(name), this.top);
  }

  /** The slot for any path, even one that no version has or that all have alike. */
  async slotAt(path: string): Promise<Slot> {
    let slot = this.top;
    for (const name of path.split('/')) {
      if (slot.unopenedSide) await this.open(slot, this.unopened.get(slot) as Surroundings, 'shared');
      slot = slot.children?.get(name) ?? (await this.addUnchanged(slot, name));
    }
    return slot;
  }

  private async addUnchanged(parent: Slot, name: string): Promise<Slot> {
    const entry = await this.ourTree.at(joinPath(parent.path, name));
    const alike = { base: entry, ours: entry, theirs: entry };
    const isDirectory = entry?.mode === MODE.directory;
    const slot = new Slot(parent, name, isDirectory ? NO_ENTRIES : alike, isDirectory ? alike : NO_ENTRIES);
    parent.children ??= new Map();
    parent.children.set(name, slot);
    this.slots.push(slot);
    return slot;
  }

  private async open(directory: Slot, outer: Surroundings, extent: 'shared' | 'all'): Promise<void> {
    checkDirectoryLevel(outer.level, directory.path);
    directory.unopenedSide = undefined;
    const trees = VERSIONS.map((version) => directory.directories[version]?.id);
    directory.children = slotsOf(directory, await compareDirectories(this.objects, trees));
    const children = [...directory.children.values()];
    const removedBy = soleRemover(directory) ?? outer.removedBy;
    const gainsFile = removedBy && addsFile(children, opposite(removedBy));
    if (gainsFile) this.changes[removedBy].removedDirectories.set(directory.path, 'gained-file');
    const inner = { level: outer.level + 1, removedBy, followsDirectory: gainsFile || outer.followsDirectory };
    const mayStayUnopened = extent === 'shared' && !inner.followsDirectory;
    await this.objects.prefetch(treesOf(children, (slot) => !mayStayUnopened || !soleChanger(slot)));

    for (let at = 0; ; at++) {
      at = this.addUpToDirectory(children, at, inner.followsDirectory);
      if (at === children.length) break;
      const slot = children[at];
      this.recordRemoval(slot, inner.followsDirectory);
      if (mayStayUnopened) slot.unopenedSide = soleChanger(slot);
      if (slot.unopenedSide) this.unopened.set(slot, inner);
      else await this.open(slot, inner, extent);
    }
    await this.pacer.step();
  }

  /**
   * Adds slots from `start`, up to and with the next that has a directory, and returns the position of that one.
   * It is apart from `open`, because V8 takes far longer to optimise a loop in an asynchronous function.
   */
  private addUpToDirectory(slots: readonly Slot[], start: number, followsDirectory: boolean): number {
    const { ours: ourChanges, theirs: theirChanges } = this.changes;
    const leastNeed = followsDirectory ? 'directory' : undefined;
    for (let at = start; at < slots.length; at++) {
      const slot = slots[at];
      const { base, ours, theirs } = slot.files;
      this.slots.push(slot);
      if (!base) {
        if (ours) ourChanges.added.push(new Candidate(slot, ours));
        if (theirs) theirChanges.added.push(new Candidate(slot, theirs));
      } else if (!ours || !theirs) {
        const need = sameEntry(base, ours ?? theirs) ? leastNeed : 'content';
        if (!ours) ourChanges.deleted.push(new Candidate(slot, base, need));
        if (!theirs) theirChanges.deleted.push(new Candidate(slot, base, need));
      }
      if (hasAny(slot.directories)) return at;
    }
    return slots.length;
  }

  private recordRemoval({ path, directories }: Slot, followsDirectory: boolean): void {
    for (const side of SIDES) {
      if (!directories.base || directories[side]) continue;
      this.changes[side].removedDirectories.set(path, followsDirectory ? 'inside-gainer' : 'none');
    }
  }
}
