import { type LineConflict, type LineProposal, surroundings } from '../line-conflict.js';
import type { Lines } from '../syntax/lines.js';
import { rankOf, versionIn } from '../syntax/versions.js';

interface Release {
  /** Sorts as the version does. */
  readonly rank: string;
  readonly lines: string[];
}

const CHANGELOG =
  /(?:^|[/\\])(?:change(?:s|log)|history|news|release[-_]?notes|releases)(?:[-/\\][\w.-]*)?(?:\.(?:md|rst|txt|r?a?doc)|(?<!\.\w+))$/i;
/** A version, or its absence, at the start of a line or heading. */
const RELEASE_HEADING = /^[#= ]*\[?(?:(?:version|release) |v)?(?:\d+\.[\dx]|(unreleased)\b)/i;
/** Later than any release. */
const UNRELEASED = 'z';

export function isChangelog(path: string): boolean {
  return CHANGELOG.test(path);
}

/** Empty unless the lines start with a release's heading. */
function releasesIn(lines: Lines): Release[] {
  const releases: Release[] = [];
  for (const line of lines) {
    const heading = RELEASE_HEADING.exec(line);
    // A bare "Unreleased" below a numbered heading stands for its date.
    const isDate = heading?.[1] && releases.length > 0;
    const version = heading && !heading[1] && versionIn(line);
    if (heading && !isDate) releases.push({ rank: version ? rankOf(version) : UNRELEASED, lines: [] });
    if (releases.length === 0) return [];
    releases[releases.length - 1].lines.push(line);
  }
  return releases;
}

/** Two forms of one release: the heading and whatever else they start and end with once, and both sides' entries. */
function joinEntries(ours: Lines, theirs: Lines): Lines {
  const sharedCount = (a: Lines, b: Lines): number => [...a, ''].findIndex((line, at) => line !== b[at]);
  const head = sharedCount(ours, theirs);
  const tail = sharedCount(ours.slice(head).reverse(), theirs.slice(head).reverse());
  return [...ours.slice(0, ours.length - tail), ...theirs.slice(head)];
}

/** Both sides added releases to a changelog that lists the newest first. */
export function changelog(conflict: LineConflict): LineProposal | undefined {
  if (conflict.base.length > 0 || !isChangelog(conflict.file.path)) return undefined;
  const [ours, theirs] = [releasesIn(conflict.ours), releasesIn(conflict.theirs)];
  if (ours.length === 0 || theirs.length === 0) return undefined;
  const byRank = new Map<string, Lines>();
  for (const { rank, lines } of [...ours, ...theirs]) byRank.set(rank, joinEntries(byRank.get(rank) ?? [], lines));
  const ranks = [...byRank.keys()].sort().reverse();
  const [older] = releasesIn(surroundings(conflict, 1).after);
  // With unreleased notes, or after a longer time apart, people also carry notes from one release over to another.
  const isOneEach = ours.length + theirs.length === 2 && ranks.length === 2 && ranks[0] !== UNRELEASED;
  return {
    lines: ranks.flatMap((rank) => byRank.get(rank) as Lines),
    reason: 'Both sides added releases; this keeps both, newest first.',
    auto: isOneEach && older !== undefined && older.rank < ranks[1],
  };
}
