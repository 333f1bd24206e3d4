import type { Lines } from '../lexical/lines.js';
import { rankOf, versionIn } from '../lexical/version-numbers.js';
import { type LineConflict, type LineProposal, surroundings } from '../line-conflict.js';

interface Release {
  /** Sorts as the version does. */
  readonly rank: string;
  readonly lines: string[];
}

const CHANGELOG =
  /(?:^|[/\\])(?:change(?:s|log)|history|news|release[-_]?notes|releases)(?:[-/\\][\w.-]*)?(?:\.(?:md|rst|txt|r?a?doc)|(?<!\.(?!\d+$|x$)\w+))$/i;
/** A version, or the word "Unreleased", at the start of a line or heading. */
const RELEASE_HEADING = /^[#= ]*\[?(?:(?:version|release) |v)?(?:\d+\.[\dx]|(unreleased)\b)/i;
/** The rank of unreleased notes, which sorts after that of any version. */
const UNRELEASED = 'z';

export function isChangelog(path: string): boolean {
  return CHANGELOG.test(path);
}

/** A release's heading, any other Markdown heading, or the line under a heading. */
export function isHeading(line: string): boolean {
  return RELEASE_HEADING.test(line) || /^#+ |^[-=~^*]{3,}\s*$/.test(line);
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

/** Joins both sides' notes for one release. Shared first and last lines, such as the heading, are kept once. */
function joinEntries(ours: Lines, theirs: Lines): Lines {
  const sharedCount = (a: Lines, b: Lines): number => [...a, ''].findIndex((line, at) => line !== b[at]);
  const head = sharedCount(ours, theirs);
  const tail = sharedCount(ours.slice(head).reverse(), theirs.slice(head).reverse());
  return [...ours.slice(0, ours.length - tail), ...theirs.slice(head)];
}

/** True for a release and its own candidate, such as 2.0.0-rc.1, whose place it often takes. */
function areOneRelease({ ours, theirs }: LineConflict): boolean {
  const [first, second] = [ours, theirs].map(([heading]) => /\d+(?:\.\d+)+/.exec(heading)?.[0]);
  return first === second;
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
  // With unreleased notes or several new releases, people often move notes between releases as they merge.
  const isOneEach = ours.length + theirs.length === 2 && ranks.length === 2 && ranks[0] !== UNRELEASED;
  return {
    lines: ranks.flatMap((rank) => byRank.get(rank) as Lines),
    reason: 'Both sides added releases; this keeps both, newest first.',
    auto: isOneEach && !areOneRelease(conflict) && older !== undefined && older.rank < ranks[1],
  };
}
