import { isRegularFile } from '../entry.js';
import type { ObjectStore } from '../object-store.js';
import type { Pacer } from '../pacer.js';
import { readContent } from '../read-object.js';
import type { RenameOptions } from '../types.js';
import type { Candidate, Place } from './candidate.js';
import type { DirectoryVotes } from './directory-votes.js';
import { IdenticalFiles } from './identical-files.js';
import { type Match, shortlist } from './shortlist-matches.js';
import { type Fingerprint, fingerprintOf, IDENTICAL, SimilarityIndex, scoreOf, similarity } from './similarity.js';

export interface RenameSearch<P extends Place> {
  readonly objects: ObjectStore;
  readonly pacer: Pacer;
  readonly options: RenameOptions;
  readonly deleted: readonly Candidate<P>[];
  readonly added: readonly Candidate<P>[];
  /** Each rename found is added to these votes. */
  readonly votes: DirectoryVotes;
  /** Renames that earlier merges found, from old path to new. Those that the merge needs are added as they are found. */
  readonly known?: Map<string, string>;
}

export interface Rename<P extends Place> {
  readonly from: P;
  /** A directory rename of the other side may move it on. */
  to: P;
}

export interface Renames<P extends Place> {
  readonly renames: readonly Rename<P>[];
  /** The limit that would have let the search finish; 0 if it did. */
  readonly neededLimit: number;
}

const DEFAULT_THRESHOLD = 0.5;
const DEFAULT_LIMIT = 7000;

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

/** Pairs deleted with added files in three passes, cheapest first: by id, by basename, and by comparing all the rest. */
class RenameFinder<P extends Place> {
  private readonly renames: Rename<P>[] = [];
  private readonly threshold: number;

  constructor(private readonly search: RenameSearch<P>) {
    this.threshold = Math.floor((search.options.renameThreshold ?? DEFAULT_THRESHOLD) * IDENTICAL + 1e-6);
  }

  async run(): Promise<Renames<P>> {
    this.pairIdentical();
    if (this.threshold === IDENTICAL) return { renames: this.renames, neededLimit: 0 };
    await this.pairByBasename();
    await this.pairKnown();
    const deleted = this.worthFullSearch();
    const added = this.unpaired(this.search.added);
    const limit = this.search.options.renameLimit || DEFAULT_LIMIT;
    const isTooMany = deleted.length * added.length > limit * limit;
    if (!isTooMany && deleted.length > 0 && added.length > 0) await this.pairSimilar(deleted, added);
    return { renames: this.renames, neededLimit: isTooMany ? Math.max(deleted.length, added.length) : 0 };
  }

  /** A known pair spares the full search only while its files stay close, since `git rebase` searches anew each time. */
  private async pairKnown(): Promise<void> {
    const { known, added, deleted } = this.search;
    if (!known?.size) return;
    const addedByPath = new Map(added.map((file) => [file.place.path, file]));
    for (const file of this.unpaired(deleted)) {
      const renamed = file.need && addedByPath.get(known.get(file.place.path) ?? '');
      if (renamed && !renamed.isPaired && (await this.areClose(file, renamed))) this.pair(file, renamed);
    }
  }

  private pairIdentical(): void {
    const identical = new IdenticalFiles(this.unpaired(this.search.deleted));
    for (const added of this.search.added) {
      const deleted = identical.take(added);
      if (deleted) this.pair(deleted, added);
    }
  }

  /** Tries one added file of the same basename: the only one, or else the one where the file's directory seems to go. */
  private async pairByBasename(): Promise<void> {
    const deleted = this.unpaired(this.search.deleted);
    const added = this.unpaired(this.search.added);
    const deletedByName = groupBy(deleted, ({ place }) => place.name);
    const addedByName = groupBy(added, ({ place }) => place.name);
    const addedByPath = new Map(added.map((file) => [file.place.path, file]));
    const likelyDirectories = this.search.votes.leaders();
    const wanted = deleted.filter(({ need }) => need);
    const candidates = wanted.map(({ place: { directory, name } }) => {
      const basenameMatches = addedByName.get(name);
      const isUnique = basenameMatches?.length === 1 && deletedByName.get(name)?.length === 1;
      return isUnique ? basenameMatches[0] : addedByPath.get(`${likelyDirectories.get(directory) ?? ''}/${name}`);
    });
    await this.prefetch(candidates.flatMap((candidate, index) => (candidate ? [wanted[index], candidate] : [])));
    this.search.pacer.begin('renames', wanted.length);
    for (const [index, file] of wanted.entries()) {
      const candidate = candidates[index];
      if (candidate && !candidate.isPaired && (await this.areClose(file, candidate))) this.pair(file, candidate);
      await this.search.pacer.step();
    }
  }

  /** A basename match is taken without trying other files, so it needs more: 75% where the threshold is 50%. */
  private async areClose(deleted: Candidate, added: Candidate): Promise<boolean> {
    return (
      similarity(await this.contentOf(deleted), await this.contentOf(added)) >=
      Math.floor((this.threshold + IDENTICAL) / 2)
    );
  }

  private worthFullSearch(): Candidate<P>[] {
    const { deleted, votes } = this.search;
    const wanted = this.unpaired(deleted).filter(({ need }) => need);
    const deciding = votes.decidingFiles(wanted.map(({ place }) => place.path));
    return wanted.filter(({ need, place }) => need === 'content' || deciding.has(place.path));
  }

  private async pairSimilar(deleted: readonly Candidate<P>[], added: readonly Candidate<P>[]): Promise<void> {
    const { pacer } = this.search;
    await this.prefetch([...deleted, ...added]);
    pacer.begin('renames', deleted.length + added.length);
    const fingerprints: Fingerprint[] = [];
    for (const file of deleted) {
      fingerprints.push(fingerprintOf(await this.contentOf(file)));
      await pacer.step();
    }
    const index = new SimilarityIndex(fingerprints);
    const names = deleted.map(({ place }) => place.name);
    const matches: Match[] = [];
    for (const [position, file] of added.entries()) {
      const ranks = await this.ranksOf(file, index, names);
      if (ranks) matches.push(...shortlist(position, ranks).filter(({ rank }) => rank >= 2 * this.threshold));
      await pacer.step();
    }
    for (const match of matches.sort((a, b) => b.rank - a.rank)) {
      const [from, to] = [deleted[match.deleted], added[match.added]];
      if (!from.isPaired && !to.isPaired) this.pair(from, to);
    }
  }

  /** Undefined when sizes alone rule out every deleted file. */
  private async ranksOf(
    added: Candidate,
    index: SimilarityIndex,
    names: readonly string[],
  ): Promise<number[] | undefined> {
    const content = await this.contentOf(added);
    const isPossible = (size: number): boolean =>
      scoreOf(Math.min(size, content.length), size, content.length) >= this.threshold;
    if (!index.sizes.some(isPossible)) return undefined;
    const { name } = added.place;
    return index
      .scores(fingerprintOf(content))
      .map((score, file) => (isPossible(index.sizes[file]) ? 2 * score : 0) + Number(names[file] === name));
  }

  private prefetch(files: readonly Candidate[]): Promise<void> {
    return this.search.objects.prefetch(files.map(({ entry }) => (isRegularFile(entry.mode) ? entry.id : undefined)));
  }

  /** Links and submodules count as empty: they are renamed only when identical. */
  private async contentOf({ entry }: Candidate): Promise<Uint8Array> {
    return isRegularFile(entry.mode) ? readContent(this.search.objects, 'blob', entry.id) : new Uint8Array();
  }

  /** Empty files are all alike, so none is a rename of another. */
  private unpaired(files: readonly Candidate<P>[]): Candidate<P>[] {
    const { emptyBlob } = this.search.objects.format;
    return files.filter((file) => !file.isPaired && file.entry.id !== emptyBlob);
  }

  private pair(deleted: Candidate<P>, added: Candidate<P>): void {
    const { place: from } = deleted;
    const { place: to } = added;
    if (deleted.need) this.search.known?.set(from.path, to.path);
    deleted.isPaired = added.isPaired = true;
    this.renames.push({ from, to });
    this.search.votes.addRename(from.directory, to.directory);
  }
}

export function findRenames<P extends Place>(search: RenameSearch<P>): Promise<Renames<P>> {
  return new RenameFinder(search).run();
}
