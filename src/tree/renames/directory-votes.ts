// A directory moved to where most of its files went.

import { directoriesAround, nameOf, parentOf } from '../paths.js';

/**
 * Why it matters where a removed directory went: the other side added a file directly to it, or to a removed directory
 * around it, or to neither.
 */
export type Relevance = 'gained-file' | 'inside-gainer' | 'none';

interface Count {
  readonly destination: string;
  votes: number;
}

/** Where the renamed files of one directory went. */
class Tally {
  private readonly counts = new Map<string, Count>();

  countFor(destination: string): Count {
    const count = this.counts.get(destination) ?? { destination, votes: 0 };
    this.counts.set(destination, count);
    return count;
  }

  /** The destination with the most votes, and how many more it has than the next: 0 in a tie. */
  standing(): { leader: string; lead: number } {
    const [first, second] = [...this.counts.values()].sort((a, b) => b.votes - a.votes);
    return { leader: first.destination, lead: first.votes - (second?.votes ?? 0) };
  }
}

/** The directory moves that would explain a rename. For `a/b/f` to `x/b/g`, those are `a/b` to `x/b`, and `a` to `x`. */
function* impliedMoves(oldDirectory: string, newDirectory: string): Generator<[from: string, to: string]> {
  for (let from = oldDirectory, to = newDirectory; from !== ''; from = parentOf(from), to = parentOf(to)) {
    yield [from, to];
    if (nameOf(from) !== nameOf(to)) return;
  }
}

/** The votes that any file casts by moving from one directory to another. */
interface Ballot {
  readonly oldDirectory: string;
  readonly newDirectory: string;
  readonly counts: readonly Count[];
}

/** Works out from one side's file renames where the directories that it removed went. */
export class DirectoryVotes {
  private readonly tallies = new Map<string, Tally>();
  /** Renames come in the order of their paths, so the next most likely votes as this one did. */
  private last: Ballot | undefined;

  /** A directory that the side still has was not renamed, however many files left it, so only `removed` get votes. */
  constructor(private readonly removed: ReadonlyMap<string, Relevance>) {}

  addRename(oldDirectory: string, newDirectory: string): void {
    if (this.last?.oldDirectory !== oldDirectory || this.last.newDirectory !== newDirectory) {
      this.last = this.ballotFor(oldDirectory, newDirectory);
    }
    for (const count of this.last.counts) count.votes++;
  }

  private ballotFor(oldDirectory: string, newDirectory: string): Ballot {
    const counts: Count[] = [];
    for (const [from, to] of impliedMoves(oldDirectory, newDirectory)) {
      const relevance = this.removed.get(from);
      if (!relevance) break;
      // Files in subdirectories have a say only about a directory that itself gained a file.
      if (from !== oldDirectory && relevance !== 'gained-file') continue;
      const tally = this.tallies.get(from) ?? new Tally();
      this.tallies.set(from, tally);
      counts.push(tally.countFor(to));
    }
    return { oldDirectory, newDirectory, counts };
  }

  /** The likeliest destination of each directory, by the votes so far. */
  leaders(): Map<string, string> {
    return new Map([...this.tallies].map(([directory, tally]) => [directory, tally.standing().leader]));
  }

  /** Those of the deleted files that are still unpaired whose new names could change where an added file goes. */
  decidingFiles(unpaired: readonly string[]): Set<string> {
    const voters = new Map<string, string[]>();
    for (const path of unpaired) {
      for (const directory of directoriesAround(path)) {
        if (this.removed.get(directory) !== 'gained-file') continue;
        if (!voters.get(directory)?.push(path)) voters.set(directory, [path]);
      }
    }
    const leadOf = (directory: string): number => this.tallies.get(directory)?.standing().lead ?? 0;
    return new Set([...voters].flatMap(([directory, paths]) => (paths.length >= leadOf(directory) ? paths : [])));
  }

  /** The new path of each relevant directory that has a winner, and the directories whose vote is a tie. */
  outcome(): { renamed: Map<string, string>; split: string[] } {
    const renamed = new Map<string, string>();
    const split: string[] = [];
    for (const [directory, tally] of this.tallies) {
      if (this.removed.get(directory) === 'none') continue;
      const { leader, lead } = tally.standing();
      if (lead > 0) renamed.set(directory, leader);
      else split.push(directory);
    }
    return { renamed, split };
  }
}
