import type { Command } from 'commander';
import { revert } from 'plait-merge/git';
import { acceptFlags, addReplayFlags, EXIT_STATUSES } from '../replay/flags.js';
import { addPickFlags, type PickFlags } from '../replay/pick-flags.js';
import { isInteractive, runReplay } from '../replay/run.js';

interface Flags extends PickFlags {
  readonly reference?: boolean;
}

const EXAMPLES = `
${EXIT_STATUSES}

Examples:
  plait revert HEAD~2         add a commit that undoes that one
  plait revert -m 1 1a2b3c4   undo what a merge brought in
  plait revert -n v1..v2      stage the undoing of a range`;

function run(commits: string[], flags: Flags, command: Command): Promise<void> {
  const { mainline, commit, reference, edit = isInteractive(flags) } = flags;
  return runReplay(command, 'revert', (repository, options) =>
    revert(repository, { ...options, commits, mainline, commit, edit, reference }),
  );
}

export function define(command: Command): void {
  command
    .description('add commits that undo earlier ones, as git revert does')
    .argument('[commit...]', 'commits, or ranges such as v1..v2');
  addPickFlags(command)
    .option('-e, --edit', 'edit each message (the default on a terminal)')
    .option('--no-edit', 'take each message as it is')
    .option('--reference', 'name the commit by its short id, subject and date');
  addReplayFlags(acceptFlags(command, ['--no-reference']))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
