// The flags of `plait merge`.
import { type Command, Option } from 'commander';
import type { MergeBranchOptions } from 'plait-merge/git';
import { CLEANUP_MODES } from '#internal';
import { attachedValue, parseCount } from '../flags.js';
import { addMergeFlags, type MergeFlags } from './options.js';
import { addSignFlags, type SignFlags } from './sign-flags.js';

type PassedOn =
  | 'commit'
  | 'squash'
  | 'edit'
  | 'verify'
  | 'signoff'
  | 'log'
  | 'dryRun'
  | 'autostash'
  | 'cleanup'
  | 'intoName'
  | 'verifySignatures';

export interface Flags extends MergeFlags, SignFlags, Pick<MergeBranchOptions, PassedOn> {
  readonly strategy?: MergeBranchOptions['strategy'] | 'recursive';
  readonly progress?: boolean;
  readonly ff?: boolean | 'only';
  readonly message?: string;
  readonly file?: string;
  readonly stat?: boolean | 'compact';
  readonly quiet?: boolean;
  readonly interactive: boolean;
  readonly json?: boolean;
  readonly continue?: boolean;
  readonly abort?: boolean;
  readonly quit?: boolean;
  readonly rerereAutoupdate?: boolean;
}

export function declareFlags(command: Command): void {
  const addParagraph = (text: string, earlier?: string) => (earlier === undefined ? text : `${earlier}\n\n${text}`);
  const log = attachedValue(command, '--log', 'list the merged commits in the message, by default 20', ['20']);
  // Any count will do, so the help is to list no choices.
  const logOption = Object.assign(log.argParser(parseCount), { argChoices: undefined });
  const startingFlags = ['dryRun', 'squash', 'commit', 'ff', 'log', 'strategy', 'strategyOption', 'auto', 'strict'];
  command
    .description('merge a branch into the current one, as git merge does')
    .usage('[options] [revision...]')
    .argument(
      '[revision...]',
      'what to merge, or several for an octopus merge; by default the upstream of the current branch',
    )
    .addOption(new Option('--continue', 'commit the merge in progress').conflicts(['abort', ...startingFlags]))
    .addOption(new Option('--abort', 'undo the merge in progress').conflicts(startingFlags))
    .addOption(
      new Option('--quit', 'forget the merge in progress, and keep its changes').conflicts([
        'continue',
        'abort',
        ...startingFlags,
      ]),
    )
    .option('--ff', 'fast-forward when possible (the default)')
    .option('--no-ff', 'always make a merge commit')
    .option('--ff-only', 'refuse unless it is a fast-forward')
    // The last of the three wins.
    .on('option:ff-only', () => command.setOptionValueWithSource('ff', 'only', 'cli'))
    .option('--commit', 'commit a clean merge (the default)')
    .option('--no-commit', 'stop before the merge commit')
    .option('--squash', 'stage the result as an ordinary change, and make no commit')
    .option('--no-squash', 'make a merge commit (the default)')
    .addOption(
      new Option('-s, --strategy <name>', 'how to merge; ours keeps our tree as it is').choices([
        'ort',
        'recursive',
        'ours',
        'subtree',
        'octopus',
      ]),
    )
    .option('--autostash', 'stash uncommitted changes for the merge, and put them back after it')
    .option('--no-autostash', 'stash nothing, whatever merge.autoStash says')
    .option('-m, --message <message>', 'the message of the merge commit', addParagraph)
    .addOption(new Option('-F, --file <file>', 'read the message from a file').conflicts('message'))
    .option('--into-name <branch>', 'what the default message calls the current branch')
    .addOption(new Option('--cleanup <mode>', 'how the message is tidied').choices(CLEANUP_MODES))
    .addOption(logOption)
    .option('--no-log', 'list no commits, whatever merge.log says')
    .option('--signoff', 'end the message with a Signed-off-by line')
    .addOption(new Option('--no-signoff').hideHelp())
    .option('-e, --edit', 'edit the message (the default on a terminal)')
    .option('--no-edit', 'take the message as it is')
    .option('--verify', 'run all hooks (the default)')
    .option('--no-verify', 'skip the hooks that can stop the commit');
  addMergeFlags(addSignFlags(command))
    .option('--verify-signatures', 'refuse a commit without a good signature by a trusted key')
    .option('--no-verify-signatures', 'check no signatures, whatever merge.verifySignatures says')
    .option('--rerere-autoupdate', 'stage the recorded resolutions that rerere reuses')
    .option('--no-rerere-autoupdate', 'leave those resolutions unstaged, whatever rerere.autoUpdate says')
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--no-interactive', 'open neither the resolver nor the editor')
    .option('--json', 'print the result as JSON')
    .option('--stat', 'print a summary of the changes (the default)')
    .option('-n, --no-stat', 'print no summary of the changes')
    .option('--compact-summary', 'print the summary with one line for each file')
    .on('option:compact-summary', () => command.setOptionValueWithSource('stat', 'compact', 'cli'))
    .option('--progress', 'show the progress of long work (the default on a terminal)')
    .option('--no-progress', 'show no progress')
    .option('-q, --quiet', 'print only what needs attention')
    .option('-v, --verbose', 'print everything (the default); undoes --quiet')
    .on('option:verbose', () => command.setOptionValueWithSource('quiet', false, 'cli'));
}
