import type { Command } from 'commander';
import {
  abortReplay,
  continueReplay,
  type ReplayOptions,
  type Repository,
  type SequenceResult,
  skipReplay,
} from 'plait-merge/git';
import { isTerminal } from '../merge/report.js';
import { showsProgressUnasked, watchMerge } from '../merge/watch.js';
import { printJson, tell } from '../output.js';
import { inCurrentRepository } from '../repository.js';
import { holdingSignals } from '../signals.js';
import { type ReplayFlags, replayOptionsOf } from './flags.js';
import { nextReplayStep, printReplayReport } from './report.js';

type Operation = SequenceResult['operation'];
type Start = (repository: Repository, options: ReplayOptions) => Promise<SequenceResult>;

const RESUMING = ['continue', 'skip', 'abort', 'quit'] as const;
/** The flags that can go with those. Any other belongs to the start, and git's state remembers it. */
const WHEN_RESUMING = [...RESUMING, 'auto', 'strict', 'edit', 'gpgSign', 'interactive', 'json', 'progress', 'quiet'];

export function isInteractive(flags: ReplayFlags): boolean {
  return flags.interactive !== false && !flags.json && isTerminal();
}

function checkResuming(command: Command, resuming: string): void {
  const isMisplaced = (name: string): boolean =>
    command.getOptionValueSource(name) === 'cli' && !WHEN_RESUMING.includes(name);
  const misplaced = command.options.find((option) => isMisplaced(option.attributeName()));
  if (misplaced) command.error(`error: --${resuming} cannot go with ${misplaced.long ?? misplaced.short}`);
  if (command.args.length > 0) command.error(`error: --${resuming} takes no revision`);
}

async function giveUp(repository: Repository, operation: Operation, flags: ReplayFlags): Promise<number> {
  const { notices = [], autostash } = await holdingSignals(() =>
    abortReplay(repository, { operation, keepChanges: flags.quit }),
  );
  if (flags.json) printJson({ operation, outcome: flags.quit ? 'quit' : 'aborted', notices, autostash });
  else for (const notice of [...notices, ...(autostash ? [autostash.message] : [])]) tell(notice);
  return 0;
}

async function replay(repository: Repository, operation: Operation, flags: ReplayFlags, start: Start): Promise<number> {
  const { dryRun, auto, strict } = flags;
  const resume = flags.continue ? continueReplay : flags.skip ? skipReplay : undefined;
  function run(watching: Pick<ReplayOptions, 'onProgress' | 'signal'>): Promise<SequenceResult> {
    const options = { ...replayOptionsOf(flags), ...watching };
    const edit = flags.edit ?? isInteractive(flags);
    return resume ? resume(repository, { ...options, operation, edit }) : start(repository, options);
  }
  const showsProgress = flags.progress ?? (!flags.quiet && showsProgressUnasked());
  // Resuming first commits or undoes the stopped step, under git's locks.
  const result = await watchMerge(showsProgress, run, { locksAtOnce: resume !== undefined });
  if (flags.json) printJson({ ...result, dryRun: dryRun === true });
  else printReplayReport(result, flags);
  if (result.clean || dryRun) return result.clean ? 0 : 1;
  if (result.conflicts.length > 0 && isInteractive(flags)) {
    const { resolveInTerminal } = await import('../resolver/open.js');
    return resolveInTerminal(repository, { auto, strict, conflicts: result.conflicts });
  }
  const step = nextReplayStep(result, { auto, strict });
  if (step) tell(step);
  return 1;
}

/** Runs `start`, unless a flag says to go on with what is in progress or to give it up. */
export async function runReplay(command: Command, operation: Operation, start: Start): Promise<void> {
  const flags: ReplayFlags = command.opts();
  const resuming = RESUMING.find((name) => flags[name]);
  if (resuming) checkResuming(command, resuming);
  process.exitCode = await inCurrentRepository((repository) =>
    flags.abort || flags.quit ? giveUp(repository, operation, flags) : replay(repository, operation, flags, start),
  );
}
