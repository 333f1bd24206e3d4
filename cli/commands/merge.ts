import type { Command } from 'commander';
import {
  type AutostashResult,
  abortMerge,
  type ConcludeOptions,
  continueMerge,
  mergeBranch,
  type Repository,
} from 'plait-merge/git';
import { readCommandChoices } from '#internal';
import { declareFlags, type Flags } from '../merge/merge-flags.js';
import { readMessageFile } from '../merge/message-file.js';
import { mergeOptionsOf } from '../merge/options.js';
import { isTerminal, nextStep, printReport, shortId, tellAutostash } from '../merge/report.js';
import { signOptionsOf } from '../merge/sign-flags.js';
import { showsProgressUnasked, watchMerge } from '../merge/watch.js';
import { print, printJson, tell } from '../output.js';
import { inCurrentRepository } from '../repository.js';
import { holdingSignals } from '../signals.js';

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
  return {
    message,
    edit,
    verify: flags.verify,
    signoff: flags.signoff,
    cleanup: flags.cleanup,
    ...signOptionsOf(flags),
  };
}

async function merge(repository: Repository, revisions: string[], given: Flags): Promise<number> {
  const flags = { ...(await readCommandChoices(repository)), ...given };
  const theirs = revisions.length > 0 ? revisions : undefined;
  const { commit, squash, log, dryRun, autostash, intoName, verifySignatures, quiet, json } = flags;
  const summary = Boolean(given.stat ?? (!quiet && flags.stat));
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
      intoName,
      verifySignatures,
      rerereAutoUpdate: flags.rerereAutoupdate,
      summary,
    }),
  );
  if (json) printJson({ ...result, dryRun: dryRun === true });
  else printReport(result, flags);
  if (dryRun) return result.clean && result.stopped === undefined ? 0 : 1;
  if (result.conflicts.length > 0 && isInteractive(flags)) {
    const { resolveInTerminal } = await import('../resolver/open.js');
    return resolveInTerminal(repository, { conflicts: result.conflicts });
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
  process.exitCode = await inCurrentRepository((repository) =>
    concludes ? conclude(repository, flags) : merge(repository, revisions, flags),
  );
}

export function define(command: Command): void {
  declareFlags(command);
  command.addHelpText('after', EXAMPLES).action(run);
}
