import { isRegularFile, type PathEntry } from '../entry.js';
import type { ObjectStore } from '../object-store.js';
import type { Pacer } from '../pacer.js';
import { nameOf, parentOf } from '../paths.js';
import { readContent } from '../read-object.js';
import type { RenameOptions } from '../types.js';
import type { DirectoryVotes } from './directory-votes.js';
import { type Match, shortlist } from './shortlist-matches.js';
import { type Fingerprint, fingerprintOf, IDENTICAL, SimilarityIndex, scoreOf, similarity } from './similarity.js';

export interface DeletedFile extends PathEntry {
  /** Why its new name is worth a search: the other side changed it, or a directory rename depends on it. */
  readonly need: 'content' | 'directory' | undefined;
}

export interface RenameSearch {
  readonly objects: ObjectStore;
  readonly pacer: Pacer;
  readonly options: RenameOptions;
  readonly deleted: readonly DeletedFile[];
  readonly added: readonly PathEntry[];
  /** Each rename found is added to these votes. */
  readonly votes: DirectoryVotes;
  /** Renames that earlier merges found, from old path to new. Those that the merge needs are added as they are found. */
  readonly known?: Map<string, string>;
}

export interface Renames {
  /** The old path of each renamed file, by its new path. */
  readonly oldPaths: Map<string, string>;
  /** The limit that would have let the search finish; 0 if it did. */
  readonly neededLimit: number;
}

const DEFAULT_THRESHOLD = 0.5;
const DEFAULT_LIMIT = 7000;
/** Among identical files, one that keeps its name is looked for this far, as git does. */
const MAX_IDENTICAL_CANDIDATES = 100;

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A file may gain or lose its executable bit as it moves, but not change its type. */
function identityOf({ entry }: PathEntry): string {
  return isRegularFile(entry.mode) ? entry.id : `${entry.mode} ${entry.id}`;
}

function indexOfBasenameMatch(candidates: readonly PathEntry[], file: PathEntry): number {
  const name = nameOf(file.path);
  return candidates.slice(0, MAX_IDENTICAL_CANDIDATES).findIndex(({ path }) => nameOf(path) === name);
}

/** Pairs deleted with added files in three passes, cheapest first: by id, by basename, and by comparing all the rest. */
class RenameFinder {
  private readonly oldPaths = new Map<string, string>();
  private readonly paired = new Set<PathEntry>();
  private readonly threshold: number;

  constructor(private readonly search: RenameSearch) {
    this.threshold = Math.floor((search.options.renameThreshold ?? DEFAULT_THRESHOLD) * IDENTICAL + 1e-6);
  }

  async run(): Promise<Renames> {
    this.pairIdentical();
    if (this.threshold === IDENTICAL) return { oldPaths: this.oldPaths, neededLimit: 0 };
    await this.pairByBasename();
    await this.pairKnown();
    const deleted = this.worthFullSearch();
    const added = this.unpaired(this.search.added);
    const limit = this.search.options.renameLimit || DEFAULT_LIMIT;
    const isTooMany = deleted.length * added.length > limit * limit;
    if (!isTooMany && deleted.length > 0 && added.length > 0) await this.pairSimilar(deleted, added);
    return { oldPaths: this.oldPaths, neededLimit: isTooMany ? Math.max(deleted.length, added.length) : 0 };
  }

  /** A known pair spares the full search only while its files stay close, since `git rebase` searches anew each time. */
  private async pairKnown(): Promise<void> {
    const { known, added, deleted } = this.search;
    if (!known?.size) return;
    const addedByPath = new Map(added.map((file) => [file.path, file]));
    for (const file of this.unpaired(deleted)) {
      const renamed = file.need && addedByPath.get(known.get(file.path) ?? '');
      if (renamed && !this.paired.has(renamed) && (await this.areClose(file, renamed))) this.pair(file, renamed);
    }
  }

  private pairIdentical(): void {
    const deletedByContent = groupBy(this.unpaired(this.search.deleted), identityOf);
    for (const added of this.search.added) {
      const candidates = deletedByContent.get(identityOf(added));
      if (!candidates?.length) continue;
      const basenameMatch = candidates.length > 1 ? indexOfBasenameMatch(candidates, added) : -1;
      this.pair((basenameMatch > 0 ? candidates.splice(basenameMatch, 1)[0] : candidates.shift()) as PathEntry, added);
    }
  }

  /** Tries one added file of the same basename: the only one, or else the one where the file's directory seems to go. */
  private async pairByBasename(): Promise<void> {
    const deleted = this.unpaired(this.search.deleted);
    const added = this.unpaired(this.search.added);
    const deletedByName = groupBy(deleted, ({ path }) => nameOf(path));
    const addedByName = groupBy(added, ({ path }) => nameOf(path));
    const addedByPath = new Map(added.map((file) => [file.path, file]));
    const likelyDirectories = this.search.votes.leaders();
    const wanted = deleted.filter(({ need }) => need);
    const candidates = wanted.map((file) => {
      const name = nameOf(file.path);
      const basenameMatches = addedByName.get(name);
      const isUnique = basenameMatches?.length === 1 && deletedByName.get(name)?.length === 1;
      return isUnique
        ? basenameMatches[0]
        : addedByPath.get(`${likelyDirectories.get(parentOf(file.path)) ?? ''}/${name}`);
    });
    await this.prefetch(candidates.flatMap((candidate, index) => (candidate ? [wanted[index], candidate] : [])));
    this.search.pacer.begin('renames', wanted.length);
    for (const [index, file] of wanted.entries()) {
      const candidate = candidates[index];
      if (candidate && !this.paired.has(candidate) && (await this.areClose(file, candidate)))
        this.pair(file, candidate);
      await this.search.pacer.step();
    }
  }

  /** A basename match is taken without trying other files, so it needs more: 75% where the threshold is 50%. */
  private async areClose(deleted: PathEntry, added: PathEntry): Promise<boolean> {
    return (
      similarity(await this.contentOf(deleted), await this.contentOf(added)) >=
      Math.floor((this.threshold + IDENTICAL) / 2)
    );
  }

  private worthFullSearch(): DeletedFile[] {
    const { deleted, votes } = this.search;
    const wanted = this.unpaired(deleted).filter(({ need }) => need);
    const deciding = votes.decidingFiles(wanted.map(({ path }) => path));
    return wanted.filter(({ need, path }) => need === 'content' || deciding.has(path));
  }

  private async pairSimilar(deleted: readonly PathEntry[], added: readonly PathEntry[]): Promise<void> {
    const { pacer } = this.search;
    await this.prefetch([...deleted, ...added]);
    pacer.begin('renames', deleted.length + added.length);
    const fingerprints: Fingerprint[] = [];
    for (const file of deleted) {
      fingerprints.push(fingerprintOf(await this.contentOf(file)));
      await pacer.step();
    }
    const index = new SimilarityIndex(fingerprints);
    const names = deleted.map(({ path }) => nameOf(path));
    const matches: Match[] = [];
    for (const [position, file] of added.entries()) {
      const ranks = await this.ranksOf(file, index, names);
      if (ranks) matches.push(...shortlist(position, ranks).filter(({ rank }) => rank >= 2 * this.threshold));
      await pacer.step();
    }
    for (const match of matches.sort((a, b) => b.rank - a.rank)) {
      const [from, to] = [deleted[match.deleted], added[match.added]];
      if (!this.paired.has(from) && !this.paired.has(to)) this.pair(from, to);
    }
  }

  /** Undefined when sizes alone rule out every deleted file. */
  private async ranksOf(
    added: PathEntry,
    index: SimilarityIndex,
    names: readonly string[],
  ): Promise<number[] | undefined> {
    const content = await this.contentOf(added);
    const isPossible = (size: number): boolean =>
      scoreOf(Math.min(size, content.length), size, content.length) >= this.threshold;
    if (!index.sizes.some(isPossible)) return undefined;
    const name = nameOf(added.path);
    return index
      .scores(fingerprintOf(content))
      .map((score, file) => (isPossible(index.sizes[file]) ? 2 * score : 0) + Number(names[file] === name));
  }

  private prefetch(files: readonly PathEntry[]): Promise<void> {
    return this.search.objects.prefetch(files.map(({ entry }) => (isRegularFile(entry.mode) ? entry.id : undefined)));
  }

  /** Links and submodules count as empty: they are renamed only when identical. */
  private async contentOf({ entry }: PathEntry): Promise<Uint8Array> {
    return isRegularFile(entry.mode) ? readContent(this.search.objects, 'blob', entry.id) : new Uint8Array();
  }

  /** Empty files are all alike, so none is a rename of another. */
  private unpaired<T extends PathEntry>(files: readonly T[]): T[] {
    return files.filter((file) => !this.paired.has(file) && file.entry.id !== this.search.objects.format.emptyBlob);
  }

  private pair(deleted: PathEntry & Partial<DeletedFile>, added: PathEntry): void {
    if (deleted.need) this.search.known?.set(deleted.path, added.path);
    this.paired.add(deleted).add(added);
    this.oldPaths.set(added.path, deleted.path);
    this.search.votes.addRename(deleted.path, added.path);
  }
}

export function findRenames(search: RenameSearch): Promise<Renames> {
  return new RenameFinder(search).run();
}
