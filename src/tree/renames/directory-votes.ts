import { directoriesAround, nameOf, parentOf } from '../paths.js';

/**
 * How much a merge cares where a directory that one side removed has gone.
 * - `wanted`: the other side added a file directly in it.
 * - `within-wanted`: it lies in such a directory.
 */
export type Interest = 'wanted' | 'within-wanted' | 'none';

/** Works out where removed directories went: each renamed file is a vote for its new directory. */
export class DirectoryVotes {
  /** For each removed directory, the votes for each new one. */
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

  /** The directory with the most votes so far, for each removed one. */
  favourites(): Map<string, string> {
    return new Map([...this.votes.keys()].map((directory) => [directory, this.ranking(directory)[0].directory]));
  }

  /** Stops wanting votes for the directories whose outcome the files at `unpairedPaths` could not change. */
  closeDecided(unpairedPaths: readonly string[]): void {
    const outstanding = new Map<string, number>();
    for (const path of unpairedPaths) {
      for (const directory of this.mattersAround(path))
        outstanding.set(directory, (outstanding.get(directory) ?? 0) + 1);
    }
    for (const directory of this.votes.keys()) {
      const [first, second] = this.ranking(directory);
      const isDecided = first.votes > (second?.votes ?? 0) + (outstanding.get(directory) ?? 0);
      if (isDecided && this.matters(directory)) this.removed.set(directory, 'within-wanted');
    }
  }

  wantsVoteOf(path: string): boolean {
    return this.mattersAround(path).some((directory) => this.removed.get(directory) === 'wanted');
  }

  /** Where each directory that matters went, and the directories whose files went equally to several places. */
  outcome(): { renamed: Map<string, string>; split: string[] } {
    const renamed = new Map<string, string>();
    const split: string[] = [];
    for (const directory of this.votes.keys()) {
      if (!this.matters(directory)) continue;
      const [first, second] = this.ranking(directory);
      if (first.votes === second?.votes) split.push(directory);
      else renamed.set(directory, first.directory);
    }
    return { renamed, split };
  }

  private vote(from: string, to: string): void {
    const votes = this.votes.get(from) ?? new Map<string, number>();
    this.votes.set(from, votes.set(to, (votes.get(to) ?? 0) + 1));
  }

  private ranking(removedDirectory: string): { directory: string; votes: number }[] {
    const candidates = Array.from(this.votes.get(removedDirectory) ?? [], ([directory, votes]) => ({
      directory,
      votes,
    }));
    return candidates.sort((a, b) => b.votes - a.votes);
  }

  private matters(directory: string): boolean {
    return (this.removed.get(directory) ?? 'none') !== 'none';
  }

  private mattersAround(path: string): string[] {
    return [...directoriesAround(path)].filter((directory) => this.matters(directory));
  }
}
