import { readFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { PlaitError } from 'plait-merge';
import {
  abortMerge,
  type ConcludeOptions,
  continueMerge,
  type MergeBranchOptions,
  mergeBranch,
  type Repository,
} from 'plait-merge/git';
import { addMergeFlags, type MergeFlags, mergeOptionsOf } from '../merge-options.js';
import { print, tell } from '../output.js';
import { openCurrentRepository } from '../repository.js';
import { isTerminal, nextStep, printJson, printReport, shortId } from './merge-report.js';
import { watchMerge } from './merge-watch.js';

interface Flags extends MergeFlags, Pick<MergeBranchOptions, 'commit' | 'squash' | 'edit' | 'verify' | 'dryRun'> {
  readonly ff?: boolean | 'only';
  readonly message?: string;
  readonly file?: string;
  readonly gpgSign: boolean;
  readonly stat?: boolean;
  readonly quiet?: boolean;
  readonly interactive: boolean;
  readonly json?: boolean;
  readonly continue?: boolean;
  readonly abort?: boolean;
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
  const message = flags.file === undefined ? flags.message : readFileSync(flags.file === '-' ? 0 : flags.file, 'utf8');
  const autoEdit = process.env.GIT_MERGE_AUTOEDIT;
  const editsUnasked = autoEdit ? /^(?:yes|true|on|1)$/i.test(autoEdit) : isInteractive(flags);
  const edit = flags.edit ?? (message === undefined && editsUnasked);
  return { message, edit, verify: flags.verify, sign: flags.gpgSign ? undefined : false };
}

async function merge(repository: Repository, theirs: string | undefined, flags: Flags): Promise<number> {
  const { commit, squash, dryRun, quiet, json } = flags;
  const summary = flags.stat ?? (!quiet && !/^(?:false|no|off|0)$/i.test(repository.setting('merge.stat') ?? ''));
  const options = { ...mergeOptionsOf(flags), ...concludeOptionsOf(flags), fastForward: flags.ff, commit, squash };
  const result = await watchMerge(!quiet, (watching) =>
    mergeBranch(repository, { ...options, ...watching, theirs, dryRun, summary }),
  );
  if (json) printJson({ ...result, dryRun: dryRun === true });
  else printReport(result, flags);
  if (dryRun) return result.clean ? 0 : 1;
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
  if (flags.abort) {
    await abortMerge(repository);
    if (flags.json) printJson({ outcome: 'aborted' });
    return 0;
  }
  const { commit } = await continueMerge(repository, concludeOptionsOf(flags));
  if (flags.json) printJson({ outcome: 'merged', commit });
  else if (!flags.quiet) print(`Merge made as commit ${shortId(commit)}.\n`);
  return 0;
}

async function run(revisions: string[], flags: Flags, command: Command): Promise<void> {
  const concludes = flags.continue || flags.abort;
  if (concludes && revisions.length > 0) command.error('error: --continue and --abort take no revision');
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
  const startingFlags = ['dryRun', 'squash', 'commit', 'ff', 'strategyOption', 'auto', 'strict'];
  command
    .description('merge a branch into the current one, as git merge does')
    .usage('[options] [revision]')
    .argument('[revision...]', 'what to merge; by default the upstream of the current branch')
    .addOption(new Option('--continue', 'commit the merge in progress').conflicts(['abort', ...startingFlags]))
    .addOption(new Option('--abort', 'undo the merge in progress').conflicts(startingFlags))
    .option('--ff', 'fast-forward when possible (the default)')
    .option('--no-ff', 'always make a merge commit')
    .option('--ff-only', 'refuse unless it is a fast-forward')
    // The last of the three wins.
    .on('option:ff-only', () => command.setOptionValueWithSource('ff', 'only', 'cli'))
    .option('--commit', 'commit a clean merge (the default)')
    .option('--no-commit', 'stop before the merge commit')
    .option('--squash', 'stage the result as an ordinary change')
    .addOption(new Option('--no-squash').hideHelp())
    .option('-m, --message <message>', 'the message of the merge commit', addParagraph)
    .addOption(new Option('-F, --file <file>', 'read the message from a file').conflicts('message'))
    .option('-e, --edit', 'edit the message (the default on a terminal)')
    .option('--no-edit', 'take the message as it is')
    .addOption(new Option('--verify').hideHelp())
    .option('--no-verify', 'skip the hooks that can stop the commit')
    .option('--no-gpg-sign', 'commit unsigned although commit.gpgSign is set');
  addMergeFlags(command)
    .option('--dry-run', 'report what would happen, and change nothing')
    .option('--no-interactive', 'open neither the resolver nor the editor')
    .option('--json', 'print the result as JSON')
    .addOption(new Option('--stat').hideHelp())
    .option('-n, --no-stat', 'print no summary of the changes')
    .option('-q, --quiet', 'print only what needs attention')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
