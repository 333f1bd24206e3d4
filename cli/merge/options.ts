import { type Command, Option } from 'commander';
import type { MergeCommitsResult, TreeMergeOptions } from 'plait-merge/git';
import { parseStrategyOptions, STRATEGY_OPTIONS } from '#internal';
import { tell, visible } from '../output.js';
import { tellMissingParsers } from './missing-parsers.js';

/** What commander makes of the flags that `addMergeFlags` declares. */
export interface MergeFlags {
  readonly strategyOption?: readonly string[];
  readonly allowUnrelatedHistories?: boolean;
  readonly auto?: boolean;
  readonly strict?: boolean;
}

/** Declares the flags that `merge` and `merge-tree` share. */
export function addMergeFlags(command: Command): Command {
  const strategyOption = new Option('-X, --strategy-option <option>', `how to merge files: ${STRATEGY_OPTIONS}`);
  return command
    .addOption(strategyOption.argParser((value, earlier: string[] = []) => [...earlier, value]))
    .option('--allow-unrelated-histories', 'merge even if the commits have no common ancestor')
    .option('--auto', 'settle the conflicts that need no thought, and report each')
    .option('--strict', 'make conflicts of clean merges that look wrong');
}

export function mergeOptionsOf(flags: MergeFlags): TreeMergeOptions {
  const { strategyOption = [], allowUnrelatedHistories, auto, strict } = flags;
  return { allowUnrelatedHistories, auto, strict, ...parseStrategyOptions(strategyOption) };
}

/** Reports on stderr what `--auto` settled, and the warnings. */
export function tellFindings({ resolutions, warnings }: Pick<MergeCommitsResult, 'resolutions' | 'warnings'>): void {
  for (const { path, lines, rule, reason } of resolutions) {
    tell(`auto: ${visible(path)}:${lines.start + 1}: ${reason} (${rule})`);
  }
  for (const { path, kind, message } of warnings) {
    if (kind === 'parser-missing') tellMissingParsers(message);
    else tell(`warning: ${path && `${visible(path)}: `}${visible(message)}`);
  }
}
