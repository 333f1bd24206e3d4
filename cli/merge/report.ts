import type { AutostashResult, MergeBranchResult } from 'plait-merge/git';
import { outputIsTerminal, plural, print, tell, visible, visibleLines } from '../output.js';
import { tellFindings } from './options.js';
import { summaryLines } from './summary.js';

/** Whether there is someone to ask. */
export function isTerminal(): boolean {
  return outputIsTerminal() && process.stdin.isTTY === true && process.env.TERM !== 'dumb';
}

export function shortId(id: string): string {
  return id.slice(0, 7);
}

function conflictCount({ conflicts, folderConflicts }: MergeBranchResult): string {
  return plural(conflicts.length + folderConflicts.length, 'path');
}

function forecast(result: MergeBranchResult): string {
  const outcomes = {
    'up-to-date': 'Already up to date.',
    'fast-forward': `Would fast-forward to ${shortId(result.theirs)}.`,
    merged: 'Would merge cleanly.',
    staged: 'Would merge cleanly, and stop before committing.',
    conflicts: `Would conflict in ${conflictCount(result)}.`,
  };
  return `${outcomes[result.outcome]} Nothing was changed (--dry-run).`;
}

/** Scripts look for git's `Already up to date.`, `Fast-forward` and `Automatic merge failed;`. */
function headline(result: MergeBranchResult): string {
  const { ours, theirs, squash, commit = '' } = result;
  switch (result.outcome) {
    case 'up-to-date':
      return 'Already up to date.';
    case 'fast-forward':
      return `${ours ? `Updating ${shortId(ours)}..${shortId(theirs)}\n` : ''}Fast-forward`;
    case 'merged':
      return `Merge made as commit ${shortId(commit)}.`;
    case 'conflicts':
      return `Automatic merge failed; there are conflicts in ${conflictCount(result)}.`;
    case 'staged':
      return squash
        ? 'The changes are staged as a squash; the branch has not moved.'
        : 'The merge is clean and staged, but not committed.';
  }
}

/** What the user has yet to do, if anything. */
export function nextStep({ outcome, squash, stopped, conflicts }: MergeBranchResult): string | undefined {
  const [finish, undo] = squash
    ? ['git commit', 'git reset --merge']
    : ['plait merge --continue', 'plait merge --abort'];
  if (outcome === 'staged') return stopped ?? `Run '${finish}' to commit it, or '${undo}' to undo it.`;
  if (outcome !== 'conflicts') return undefined;
  const settle = conflicts.length > 0 ? "Settle them with 'plait resolve'" : 'Move the files where they belong';
  return `${settle}, then run '${finish}'. To give up, run '${undo}'.`;
}

export function reusedLines({ reusedResolutions = [] }: Pick<MergeBranchResult, 'reusedResolutions'>): string[] {
  return reusedResolutions.map(
    ({ path, staged }) => `Settled ${staged ? 'and staged ' : ''}${visible(path)} as you settled it before.`,
  );
}

export function tellAutostash(autostash: AutostashResult | undefined, { quiet }: { quiet?: boolean }): void {
  if (autostash && !(quiet && autostash.outcome === 'applied')) tell(autostash.message);
}

/** Prints what happened. `quiet` leaves only what needs attention. */
export function printReport(
  result: MergeBranchResult,
  flags: { dryRun?: boolean; quiet?: boolean; stat?: boolean | 'compact' },
): void {
  const { dryRun, quiet, stat } = flags;
  for (const { commit, signer } of (!quiet && result.signatures) || []) {
    print(`Verified that ${visible(signer)} signed commit ${shortId(commit)}.\n`);
  }
  const messages = result.messages.filter(({ type }) => !quiet || type !== 'Auto-merging');
  const lines = messages.map(({ text, paths }) =>
    paths.some((path) => path.includes('\n')) ? visible(text) : visibleLines(text),
  );
  lines.push(...reusedLines(result));
  if (!quiet || !result.clean) lines.push(dryRun ? forecast(result) : headline(result));
  print([...lines, ...summaryLines(result.summary ?? [], stat === 'compact')].map((line) => `${line}\n`).join(''));
  tellFindings(result);
  for (const note of result.ignoredSettings ?? []) tell(`warning: ${note}`);
  if (result.leftovers) tell(`warning: ${result.leftovers}`);
  tellAutostash(result.autostash, { quiet });
}
