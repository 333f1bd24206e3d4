import type { ReplayOptions, SequenceResult } from 'plait-merge/git';
import { tellFindings } from '../merge/options.js';
import { reusedLines, shortId, tellAutostash } from '../merge/report.js';
import { summaryLines } from '../merge/summary.js';
import { plural, print, tell, visible, visibleLines } from '../output.js';

const VERBS = { rebase: 'replay', 'cherry-pick': 'apply', revert: 'revert' } as const;
const WHY_DROPPED = { empty: 'it changes nothing here', upstream: 'the upstream has the same change' } as const;

function named(id: string, subject: string): string {
  return `${shortId(id)} (${visible(subject)})`;
}

export function commitLines({ operation, commits }: SequenceResult, dryRun?: boolean): string[] {
  return commits.flatMap(({ oldId, newId, subject, dropped }) => {
    if (dropped) return `${dryRun ? 'Would drop' : 'Dropped'} ${named(oldId, subject)}: ${WHY_DROPPED[dropped]}.`;
    if (dryRun || !newId || operation === 'rebase') return [];
    return `${operation === 'revert' ? 'Reverted' : 'Applied'} ${named(oldId, subject)} as ${shortId(newId)}.`;
  });
}

function headline(result: SequenceResult, dryRun: boolean | undefined): string[] {
  const { operation, outcome, stop, commits, commit = '' } = result;
  const count = plural(commits.filter(({ dropped }) => !dropped).length, 'commit');
  const unchanged = dryRun ? ' Nothing was changed (--dry-run).' : '';
  if (stop) {
    const start = dryRun ? 'Would stop at' : 'Stopped at';
    const position = stop.total > 1 ? `, commit ${stop.step} of ${stop.total}` : '';
    return [`${start} ${named(stop.commit, stop.subject)}${position}. ${visible(stop.message)}${unchanged}`];
  }
  if (outcome === 'up-to-date') return [`The branch is up to date.${unchanged}`];
  if (dryRun) return [`Would ${VERBS[operation]} ${count} cleanly.${unchanged}`];
  if (outcome === 'staged') return [`The changes of ${count} are staged, and not committed.`];
  return operation === 'rebase' ? [`The rebase is done, and HEAD is at ${shortId(commit)}.`] : [];
}

/** What the user has yet to do, if anything. Git's state cannot hold `--auto` and `--strict`, so they are repeated. */
export function nextReplayStep(
  result: SequenceResult,
  { auto, strict }: Pick<ReplayOptions, 'auto' | 'strict'> = {},
): string | undefined {
  const { operation, stop, inProgress, conflicts } = result;
  if (!stop) return undefined;
  const settle =
    conflicts.length > 0 ? "Settle the conflicts with 'plait resolve'" : 'Move the files where they belong';
  if (!inProgress) return stop.reason === 'conflicts' ? `${settle}. To give up, run 'git reset --merge'.` : undefined;
  const kept = `${auto ? ' --auto' : ''}${strict ? ' --strict' : ''}`;
  const [goOn, skip, abort] = [`--continue${kept}`, `--skip${kept}`, '--abort'].map(
    (flag) => `'plait ${operation} ${flag}'`,
  );
  const steps = {
    conflicts: `${settle}, then run ${goOn}.\nTo leave this commit out, run ${skip}.`,
    empty: `To leave it out, run ${skip}. To keep it, run 'git commit --allow-empty' and ${goOn}.`,
    'not-committed': `Its changes are staged. To commit them, run ${goOn}.`,
  };
  return `${steps[stop.reason]} To give up, run ${abort}.`;
}

/** Prints what happened. `quiet` leaves only what needs attention. */
export function printReplayReport(
  result: SequenceResult,
  { dryRun, quiet }: { dryRun?: boolean; quiet?: boolean },
): void {
  const lines = [
    ...summaryLines(result.summary ?? []),
    ...(quiet ? [] : commitLines(result, dryRun)),
    ...result.messages.filter(({ type }) => !quiet || type !== 'Auto-merging').map(({ text }) => visibleLines(text)),
    ...reusedLines(result),
    ...(quiet && result.clean ? [] : headline(result, dryRun)),
  ];
  print(lines.map((line) => `${line}\n`).join(''));
  tellFindings(result);
  for (const notice of result.notices) tell(`warning: ${notice}`);
  tellAutostash(result.autostash, { quiet });
}
