import { type Command, Option } from 'commander';
import { type RebaseOptions, rebase } from 'plait-merge/git';
import {
  acceptFlags,
  addReplayFlags,
  addResumeFlags,
  EXIT_STATUSES,
  emptyFlag,
  type ReplayFlags,
  refuseFlags,
  strategyFlag,
} from '../replay/flags.js';
import { runReplay } from '../replay/run.js';

type PassedOn = 'onto' | 'keepBase' | 'forkPoint' | 'keepEmpty' | 'reapplyCherryPicks' | 'autostash' | 'verify';

interface Flags extends ReplayFlags, Pick<RebaseOptions, PassedOn | 'rebaseMerges' | 'updateRefs'> {
  readonly forceRebase?: boolean;
  readonly ff?: boolean;
  readonly stat?: boolean;
  readonly ignoreWhitespace?: boolean;
}

const REFUSED = [
  ...['-i, --interactive', '-r, --rebase-merges [mode]', '--update-refs', '--autosquash', '--root'],
  ...['-x, --exec <command>', '--reschedule-failed-exec', '--edit-todo', '--show-current-patch'],
  ...['--apply', '-C <lines>', '--whitespace <action>', '--trailer <trailer>'],
  ...['--committer-date-is-author-date', '--ignore-date', '--reset-author-date'],
];
const ACCEPTED = [
  ...['-m, --merge', '--no-autosquash', '--no-reschedule-failed-exec', '--no-rebase-merges', '--no-update-refs'],
  ...['--ff', '--no-ff', '--verify', '--keep-empty', '--edit', '--no-edit'],
];

const EXAMPLES = `
${EXIT_STATUSES}

Examples:
  plait rebase main                   replay this branch on main; on a terminal, conflicts open the resolver
  plait rebase --dry-run main         name the first commit that would conflict
  plait rebase --onto main v1 fixes   move the commits after v1 of the branch fixes to main
  plait rebase --continue             go on once the conflicts are settled`;

function run(upstream: string | undefined, branch: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { onto, keepBase, forkPoint, keepEmpty, reapplyCherryPicks, autostash, verify, rebaseMerges, updateRefs } =
    flags;
  return runReplay(command, 'rebase', (repository, options) =>
    rebase(repository, {
      ...options,
      ...{ upstream, branch, onto, keepBase, forkPoint, keepEmpty, reapplyCherryPicks },
      ...{ autostash, verify, rebaseMerges, updateRefs },
      force: flags.forceRebase || flags.ff === false,
      summary: flags.stat ?? (flags.quiet ? false : undefined),
      whitespace: options.whitespace ?? (flags.ignoreWhitespace ? 'ignore-space-change' : undefined),
    }),
  );
}

export function define(command: Command): void {
  command
    .description("move a branch's commits to a new base, as git rebase does")
    .argument('[upstream]', "the new base, which gets the commits that it lacks; by default the branch's upstream")
    .argument('[branch]', 'the branch to rebase and switch to; by default the current one');
  addResumeFlags(command)
    .option('--onto <revision>', 'build on this in place of the upstream')
    .option('--keep-base', 'build on the merge base of the upstream and the branch')
    .option('--fork-point', 'leave out commits that the upstream once had (the default if none is named)')
    .option('--no-fork-point', 'replay even the commits that the upstream once had')
    .option('--autostash', 'stash uncommitted changes first, and put them back at the end')
    .option('--no-autostash', 'refuse uncommitted changes, whatever rebase.autoStash says')
    .option('-f, --force-rebase', 'make new commits even of those that could stay')
    .addOption(emptyFlag('drop'))
    .option('--reapply-cherry-picks', 'replay even the commits whose patch the upstream has')
    .option('--ignore-whitespace', 'ignore changes in the amount of white space, as -X ignore-space-change does')
    .option('--signoff', 'end each message with a Signed-off-by line')
    .option('--stat', 'print what changed between the old base and the new')
    .addOption(new Option('-v, --verbose').hideHelp().implies({ stat: true }))
    .addOption(strategyFlag('-s, --strategy <name>'));
  acceptFlags(refuseFlags(command, REFUSED), [...ACCEPTED, '-n, --no-stat', '--no-reapply-cherry-picks'])
    .option('--no-keep-empty', 'drop the commits that were empty to begin with')
    .option('--no-verify', 'skip the pre-rebase hook');
  addReplayFlags(command).addHelpText('after', EXAMPLES).action(run);
}
