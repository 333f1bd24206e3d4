import type { Command } from 'commander';
import { parseCount } from '../flags.js';
import { addResumeFlags, type ReplayFlags, refuseFlags, strategyFlag } from './flags.js';

export interface PickFlags extends ReplayFlags {
  readonly mainline?: number;
  readonly commit?: boolean;
}

/** Declares the flags that cherry-pick and revert share. */
export function addPickFlags(command: Command): Command {
  addResumeFlags(command)
    .option('-m, --mainline <parent>', 'compare a merge commit with this parent, counted from 1', parseCount)
    .option('--commit', 'make a commit of each (the default)')
    .option('-n, --no-commit', 'only stage the changes')
    .option('-s, --signoff', 'end each message with a Signed-off-by line')
    .addOption(strategyFlag('--strategy <name>'));
  return refuseFlags(command, ['--cleanup <mode>', '--stdin']);
}
