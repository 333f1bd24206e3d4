import { type Command, Option } from 'commander';
import { PlaitError } from 'plait-merge';
import {
  type AutostashResult,
  abortMerge,
  type ConcludeOptions,
  continueMerge,
  type MergeBranchOptions,
  mergeBranch,
  type Repository,
} from 'plait-merge/git';
import { attachedValue, parseCount } from '../flags.js';
import { readMessageFile } from '../merge/message-file.js';
import { addMergeFlags, type MergeFlags, mergeOptionsOf } from '../merge/options.js';
import { isTerminal, nextStep, printJson, printReport, shortId, tellAutostash } from '../merge/report.js';
import { addSignFlags, type SignFlags, signOptionsOf } from '../merge/sign-flags.js';
import { showsProgressUnasked, watchMerge } from '../merge/watch.js';
import { print, tell } from '../output.js';
import { openCurrentRepository } from '../repository.js';
import { holdingSignals } from '../signals.js';

type PassedOn = 'commit' | 'squash' | 'edit' | 'verify' | 'signoff' | 'log' | 'dryRun' | 'autostash';

interface Flags extends MergeFlags, SignFlags, Pick<MergeBranchOptions, PassedOn> {
  readonly strategy?: 'ort' | 'recursive' | 'ours';
  readonly progress?: boolean;
  readonly ff?: boolean | 'only';
  readonly message?: string;
  readonly file?: string;
  readonly stat?: boolean;
  readonly quiet?: boolean;
  readonly interactive: boolean;
  readonly json?: boolean;
  readonly continue?: boolean;
  readonly abort?: boolean;
  readonly quit?: boolean;
  readonly rerereAutoupdate?: boolean;
}

const EXAMPLES = `
Exits with 0 when done, 1 when conflicts or the commit are left to you, and 2 when it refuses or fails.

Examples:
  plait merge topic              merge topic; on a terminal, conflicts open the resolver
  plait merge --dry-run topic    see what that would do
  plait merge --auto topic       also settle the conflicts that need no thought
  plait merge --abort            undo a merge that stopped`;

function isInteractive(flags: Flags): boolean {
  return flags.interactive && !flags.json && isTerminal();
}

/** As in git, the editor opens on a terminal unless a message was given. */
function concludeOptionsOf(flags: Flags): ConcludeOptions {
  const message = flags.file === undefined ? flags.message : readMessageFile(flags.file);
  const autoEdit = process.env.GIT_MERGE_AUTOEDIT;
  const editsUnasked = autoEdit ? /^(?:yes|true|on|1)$/i.test(autoEdit) : isInteractive(flags);
  const edit = flags.edit ?? (message === undefined && editsUnasked);
  return { message, edit, verify: flags.verify, signoff: flags.signoff, ...signOptionsOf(flags) };
}

async function merge(repository: Repository, theirs: string | undefined, flags: Flags): Promise<number> {
  const { commit, squash, log, dryRun, autostash, quiet, json } = flags;
  const summary = flags.stat ?? (!quiet && !/^(?:false|no|off|0)$/i.test(repository.setting('merge.stat') ?? ''));
  const options = { ...mergeOptionsOf(flags), ...concludeOptionsOf(flags), fastForward: flags.ff, commit, squash };
  const strategy = flags.strategy === 'recursive' ? 'ort' : flags.strategy;
  const result = await watchMerge(flags.progress ?? (!quiet && showsProgressUnasked()), (watching) =>
    mergeBranch(repository, {
      ...options,
      ...watching,
      theirs,
      strategy,
      log,
      dryRun,
      autostash,
      rerereAutoUpdate: flags.rerereAutoupdate,
      summary,
    }),
  );
  if (json) printJson({ ...result, dryRun: dryRun === true });
  else printReport(result, flags);
  if (dryRun) return result.clean && result.stopped === undefined ? 0 : 1;
  if (result.conflicts.length > 0 && isInteractive(flags)) {
    const { resolveInTerminal } = await import('../resolver/open.js');
    return resolveInTerminal(repository);
  }
  const isUnfinished = !result.clean || result.stopped !== undefined;
  const step = nextStep(result);
  if (step && (isUnfinished || !quiet)) tell(step);
  return isUnfinished ? 1 : 0;
}

async function conclude(repository: Repository, flags: Flags): Promise<number> {
  if (!flags.continue) {
    let autostash: AutostashResult | undefined;
    const onAutostash = (result: AutostashResult): void => {
      autostash = result;
    };
    await holdingSignals(() => abortMerge(repository, { keepChanges: flags.quit, onAutostash }));
    if (flags.json) printJson({ outcome: flags.quit ? 'quit' : 'aborted', autostash });
    else tellAutostash(autostash, flags);
    return 0;
  }
  const { commit, autostash } = await holdingSignals((signal) =>
    continueMerge(repository, { ...concludeOptionsOf(flags), signal }),
  );
  if (flags.json) printJson({ outcome: 'merged', commit, autostash });
  else {
    if (!flags.quiet) print(`Merge made as commit ${shortId(commit)}.\n`);
    tellAutostash(autostash, flags);
  }
  return 0;
}

async function run(revisions: string[], flags: Flags, command: Command): Promise<void> {
  const concludes = flags.continue || flags.abort || flags.quit;
  if (concludes && revisions.length > 0) command.error('error: --continue, --abort and --quit take no revision');
  let repository: Repository | undefined;
  try {
    if (revisions.length > 1) {
      throw new PlaitError('unsupported', 'Octopus merges are not supported. Merge the branches one by one.');
    }
    repository = await openCurrentRepository();
    process.exitCode = await (concludes ? conclude(repository, flags) : merge(repository, revisions[0], flags));
  } catch (error) {
    if (flags.json && error instanceof PlaitError) {
      printJson({ error: { code: error.code, message: error.message, paths: error.paths } });
    }
    throw error;
  } finally {
    await repository?.close();
  }
}

export function define(command: Command): void {
  const addParagraph = (text: string, earlier?: string) => (earlier === undefined ? text : `${earlier}\n\n${text}`);
  const log = attachedValue(command, '--log', 'list the merged commits in the message, by default 20', ['20']);
  // Any count will do, so the help is to list no choices.
  const logOption = Object.assign(log.argParser(parseCount), { argChoices: undefined });
  const startingFlags = ['dryRun', 'squash', 'commit', 'ff', 'log', 'strategy', 'strategyOption', 'auto', 'strict'];
  command
    .description('merge a branch into the current one, as git merge does')
    .usage('[options] [revision]')
    .argument('[revision...]', 'what to merge; by default the upstream of the current branch')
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
    .option('--squash', 'stage the result as an ordinary change')
    .option('--no-squash', 'make a merge commit (the default)')
    .addOption(
      new Option('-s, --strategy <name>', 'ours keeps our tree as it is; the others merge').choices([
        'ort',
        'recursive',
        'ours',
      ]),
    )
    .option('--autostash', 'stash uncommitted changes for the merge, and put them back after it')
    .option('--no-autostash', 'stash nothing, whatever merge.autoStash says')
    .option('-m, --message <message>', 'the message of the merge commit', addParagraph)
    .addOption(new Option('-F, --file <file>', 'read the message from a file').conflicts('message'))
    .addOption(logOption)
    .option('--no-log', 'list no commits, whatever merge.log says')
    .option('--signoff', 'end the message with a Signed-off-by line')
    .addOption(new Option('--no-signoff').hideHelp())
    .option('-e, --edit', 'edit the message (the default on a terminal)')
    .option('--no-edit', 'take the message as it is')
    .option('--verify', 'run all hooks (the default)')
    .option('--no-verify', 'skip the hooks that can stop the commit');
  addMergeFlags(addSignFlags(command))
    .option('--rerere-autoupdate', 'stage the recorded resolutions that rerere reuses')
    .option('--no-rerere-autoupdate', 'leave them unstaged, whatever rerere.autoUpdate says')
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--no-interactive', 'open neither the resolver nor the editor')
    .option('--json', 'print the result as JSON')
    .option('--stat', 'print a summary of the changes (the default)')
    .option('-n, --no-stat', 'print no summary of the changes')
    .option('--progress', 'show the progress of long work (the default on a terminal)')
    .option('--no-progress', 'show no progress')
    .option('-q, --quiet', 'print only what needs attention')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
