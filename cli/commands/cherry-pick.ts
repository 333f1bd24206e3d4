import { type Command, Option } from 'commander';
import { cherryPick } from 'plait-merge/git';
import { acceptFlags, addReplayFlags, EXIT_STATUSES, emptyFlag } from '../replay/flags.js';
import { addPickFlags, type PickFlags } from '../replay/pick-flags.js';
import { runReplay } from '../replay/run.js';

interface Flags extends PickFlags {
  readonly x?: boolean;
  readonly ff?: boolean;
  readonly allowEmpty?: boolean;
}

const EXAMPLES = `
${EXIT_STATUSES}

Examples:
  plait cherry-pick topic          apply the last commit of topic
  plait cherry-pick -x v1..fixes   apply a range, and say in each message where it came from
  plait cherry-pick --continue     go on once the conflicts are settled`;

function run(commits: string[], flags: Flags, command: Command): Promise<void> {
  const { mainline, commit, edit, allowEmpty, x: recordOrigin, ff: fastForward } = flags;
  return runReplay(command, 'cherry-pick', (repository, options) =>
    cherryPick(repository, { ...options, commits, mainline, commit, edit, allowEmpty, recordOrigin, fastForward }),
  );
}

export function define(command: Command): void {
  command
    .description('apply commits to the current branch, as git cherry-pick does')
    .argument('[commit...]', 'commits, or ranges such as main..topic');
  addPickFlags(command)
    .option('-x', 'end each message with the id of the commit that it came from')
    .option('-e, --edit', 'edit each message')
    .option('--ff', 'take a commit as it is if its parent is HEAD')
    .option('--allow-empty', 'keep commits that were empty to begin with')
    .addOption(emptyFlag('stop'))
    .addOption(new Option('--keep-redundant-commits').hideHelp().implies({ empty: 'keep' }));
  addReplayFlags(acceptFlags(command, ['--no-edit', '--no-ff', '-r']))
    .addHelpText('after', EXAMPLES)
    .action(run);
}
