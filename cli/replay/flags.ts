// The flags that rebase, cherry-pick and revert share.
import { type Command, Option } from 'commander';
import { PlaitError } from 'plait-merge';
import type { RebaseOptions, ReplayOptions } from 'plait-merge/git';
import { addMergeFlags, type MergeFlags, mergeOptionsOf } from '../merge/options.js';
import { addSignFlags, type SignFlags, signOptionsOf } from '../merge/sign-flags.js';

export interface ReplayFlags extends MergeFlags, SignFlags {
  readonly continue?: boolean;
  readonly skip?: boolean;
  readonly abort?: boolean;
  readonly quit?: boolean;
  readonly edit?: boolean;
  readonly empty?: ReplayOptions['empty'];
  readonly signoff?: boolean;
  readonly rerereAutoupdate?: boolean;
  readonly dryRun?: boolean;
  readonly interactive?: boolean;
  readonly json?: boolean;
  readonly progress?: boolean;
  readonly quiet?: boolean;
}

export const EXIT_STATUSES = 'Exits with 0 when done, 1 when it stops for you, and 2 when it refuses or fails.';

/** Declares flags of git's that Plait lacks, so that each is refused by name and none is taken for a slip. */
export function refuseFlags(command: Command, flags: readonly string[]): Command {
  for (const spelling of flags) {
    const option = new Option(spelling).hideHelp();
    const name = option.long ?? option.short;
    command.addOption(option).on(`option:${option.name()}`, () => {
      throw new PlaitError('unsupported', `Plait does not support ${name}. Use 'git ${command.name()}' for this.`);
    });
  }
  return command;
}

/** Declares flags of git's that ask for what Plait does anyway. */
export function acceptFlags(command: Command, flags: readonly string[]): Command {
  for (const spelling of flags) command.addOption(new Option(spelling).hideHelp());
  return command;
}

export function addResumeFlags(command: Command): Command {
  const name = command.name();
  return command
    .addOption(new Option('--continue', 'commit what you settled, and go on').conflicts(['skip', 'abort', 'quit']))
    .addOption(new Option('--skip', 'leave out the commit that stopped, and go on').conflicts(['abort', 'quit']))
    .addOption(new Option('--abort', `undo the ${name} in progress`).conflicts('quit'))
    .option('--quit', `forget the ${name} in progress, and keep what it has done`);
}

export function emptyFlag(usual: string): Option {
  const description = `what becomes of a commit whose changes are there already; by default ${usual}`;
  return new Option('--empty <what>', description).choices(['drop', 'keep', 'stop']);
}

export function addReplayFlags(command: Command): Command {
  addSignFlags(addMergeFlags(command));
  // Each step has its own base, so histories need not be related.
  command.options.find(({ long }) => long === '--allow-unrelated-histories')?.hideHelp();
  return acceptFlags(command, ['--no-signoff', '--allow-empty-message'])
    .option('--rerere-autoupdate', 'stage the recorded resolutions that rerere reuses')
    .option('--no-rerere-autoupdate', 'leave those resolutions unstaged, whatever rerere.autoUpdate says')
    .option('--dry-run', 'name the first commit that would conflict, and change nothing')
    .option('--no-interactive', 'open neither the resolver nor the editor')
    .option('--json', 'print the result as JSON')
    .option('--progress', 'show the progress of long work (the default on a terminal)')
    .option('--no-progress', 'show no progress')
    .option('-q, --quiet', 'print only what needs attention');
}

export function strategyFlag(spelling: string): Option {
  return new Option(spelling).hideHelp().argParser((name) => {
    if (name === 'ort' || name === 'recursive') return name;
    throw new PlaitError(
      'unsupported',
      `Plait replays commits only with the strategy ort. Use git for --strategy=${name}.`,
    );
  });
}

export function replayOptionsOf(
  flags: ReplayFlags,
): ReplayOptions & Pick<RebaseOptions, 'dryRun' | 'rerereAutoUpdate'> {
  const { empty, signoff, dryRun } = flags;
  return {
    ...mergeOptionsOf(flags),
    ...signOptionsOf(flags),
    empty,
    signoff,
    dryRun,
    rerereAutoUpdate: flags.rerereAutoupdate,
  };
}
