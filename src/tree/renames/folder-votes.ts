import { foldersAround, nameOf, parentOf } from '../paths.js';

/**
 * How much a merge cares where a folder that one side removed has gone.
 * - `wanted`: the other side added a file directly in it.
 * - `within-wanted`: it lies in such a folder.
 */
export type Interest = 'wanted' | 'within-wanted' | 'none';

/** Works out where removed folders went: each renamed file is a vote for its new folder. */
export class FolderVotes {
  /** For each removed folder, the votes for each new one. */
  private readonly votes = new Map<string, Map<string, number>>();

  constructor(private readonly removed: Map<string, Interest>) {}

  /** `a/x/f` to `b/x/f` is a vote for `a/x` to `b/x`, and also for `a` to `b`. */
  count(oldPath: string, newPath: string): void {
    let from = parentOf(oldPath);
    let to = parentOf(newPath);
    if (!this.removed.has(from)) return;
    this.vote(from, to);
    while (this.matters(from) && to !== '' && nameOf(from) === nameOf(to)) {
      from = parentOf(from);
      to = parentOf(to);
      if (this.removed.get(from) === 'wanted') this.vote(from, to);
    }
  }

  /** The folder with the most votes so far, for each removed one. */
  favourites(): Map<string, string> {
    return new Map([...this.votes.keys()].map((folder) => [folder, this.ranking(folder)[0].folder]));
  }

  /** Stops wanting votes for the folders whose outcome the files at `unpairedPaths` could not change. */
  closeDecided(unpairedPaths: readonly string[]): void {
    const outstanding = new Map<string, number>();
    for (const path of unpairedPaths) {
      for (const folder of this.mattersAround(path)) outstanding.set(folder, (outstanding.get(folder) ?? 0) + 1);
    }
    for (const folder of this.votes.keys()) {
      const [first, second] = this.ranking(folder);
      const isDecided = first.votes > (second?.votes ?? 0) + (outstanding.get(folder) ?? 0);
      if (isDecided && this.matters(folder)) this.removed.set(folder, 'within-wanted');
    }
  }

  wantsVoteOf(path: string): boolean {
    return this.mattersAround(path).some((folder) => this.removed.get(folder) === 'wanted');
  }

  /** Where each folder that matters went, and the folders whose files went equally to several places. */
  outcome(): { renamed: Map<string, string>; split: string[] } {
    const renamed = new Map<string, string>();
    const split: string[] = [];
    for (const folder of this.votes.keys()) {
      if (!this.matters(folder)) continue;
      const [first, second] = this.ranking(folder);
      if (first.votes === second?.votes) split.push(folder);
      else renamed.set(folder, first.folder);
    }
    return { renamed, split };
  }

  private vote(from: string, to: string): void {
    const votes = this.votes.get(from) ?? new Map<string, number>();
    this.votes.set(from, votes.set(to, (votes.get(to) ?? 0) + 1));
  }

  private ranking(removedFolder: string): { folder: string; votes: number }[] {
    const candidates = Array.from(this.votes.get(removedFolder) ?? [], ([folder, votes]) => ({ folder, votes }));
    return candidates.sort((a, b) => b.votes - a.votes);
  }

  private matters(folder: string): boolean {
    return (this.removed.get(folder) ?? 'none') !== 'none';
  }

  private mattersAround(path: string): string[] {
    return [...foldersAround(path)].filter((folder) => this.matters(folder));
  }
}
