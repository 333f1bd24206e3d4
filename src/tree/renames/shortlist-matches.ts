/** A possible rename, by the positions of its two files in their lists. */
export interface Match {
  readonly deleted: number;
  readonly added: number;
  /** Twice the similarity, plus one if the file keeps its name: that breaks ties. */
  readonly rank: number;
}

/** An added file whose four likeliest origins are all taken counts as new, as it does for git. */
const SHORTLIST_LENGTH = 4;

/** The best of the deleted files for one added file. Among equal ranks, the order of the list decides which is paired. */
export function shortlist(added: number, ranks: readonly number[]): Match[] {
  const matches = ranks.slice(0, SHORTLIST_LENGTH).map((rank, deleted) => ({ deleted, added, rank }));
  const findWorst = (): Match => matches.reduce((worst, match) => (match.rank < worst.rank ? match : worst));
  let worst = findWorst();
  for (let deleted = SHORTLIST_LENGTH; deleted < ranks.length; deleted++) {
    if (ranks[deleted] <= worst.rank) continue;
    matches[matches.indexOf(worst)] = { deleted, added, rank: ranks[deleted] };
    worst = findWorst();
  }
  return matches;
}
