import { type Command, Option } from 'commander';
import { PlaitError } from 'plait-merge';
import type { MergeCommitsResult, TreeMergeOptions } from 'plait-merge/git';
import { parseAlgorithm } from '../algorithm.js';
import { tell, visible } from '../output.js';

/** What commander makes of the flags that `addMergeFlags` declares. */
export interface MergeFlags {
  readonly strategyOption?: readonly string[];
  readonly allowUnrelatedHistories?: boolean;
  readonly auto?: boolean;
  readonly strict?: boolean;
}

/** Each ignores all that those before it do, so the last one given in this order wins. */
const WHITESPACE = ['ignore-cr-at-eol', 'ignore-space-at-eol', 'ignore-space-change', 'ignore-all-space'] as const;
const STRATEGY_OPTIONS = `ours, theirs, ${WHITESPACE.join(', ')}, [no-]renormalize, no-renames, find-renames[=N%], diff-algorithm=NAME`;

/** Git reads `75%` as a percentage, and bare digits as if they followed a decimal point: `5` is a half. */
function parseThreshold(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)%?$/.test(text)) {
    throw new PlaitError('invalid-argument', `'${text}' is not a similarity. Write it as in -X find-renames=75%.`);
  }
  if (text.endsWith('%')) return Math.min(Number.parseFloat(text) / 100, 1);
  return Math.min(Number(text.includes('.') ? text : `0.${text}`), 1);
}

function parseStrategyOption(text: string, given: readonly string[]): TreeMergeOptions {
  const [name, value] = text.split(/=(.*)/s);
  if (text === 'ours' || text === 'theirs') return { favor: text };
  if (text === 'patience' || text === 'histogram') return { algorithm: parseAlgorithm(text) };
  if (text === 'renormalize' || text === 'no-renormalize') return { renormalize: text === 'renormalize' };
  if (text === 'no-renames') return { renames: false };
  if (text === 'find-renames') return { renames: true, renameThreshold: undefined };
  if (WHITESPACE.some((rule) => rule === text))
    return { whitespace: WHITESPACE.findLast((rule) => given.includes(rule)) };
  if (value && name === 'diff-algorithm') return { algorithm: parseAlgorithm(value) };
  if (value && (name === 'find-renames' || name === 'rename-threshold')) {
    return { renames: true, renameThreshold: parseThreshold(value) || undefined };
  }
  throw new PlaitError('invalid-argument', `-X ${text} is not supported. Use one of: ${STRATEGY_OPTIONS}.`);
}

/** Declares the flags that `merge` and `merge-tree` share. */
export function addMergeFlags(command: Command): Command {
  const strategyOption = new Option('-X, --strategy-option <option>', STRATEGY_OPTIONS);
  return command
    .addOption(strategyOption.argParser((value, earlier: string[] = []) => [...earlier, value]))
    .option('--allow-unrelated-histories', 'merge even if the commits have no common ancestor')
    .option('--auto', 'settle the conflicts that need no thought, and report each')
    .option('--strict', 'make conflicts of clean merges that look wrong');
}

export function mergeOptionsOf(flags: MergeFlags): TreeMergeOptions {
  const { strategyOption = [], allowUnrelatedHistories, auto, strict } = flags;
  const chosen = strategyOption.map((text) => parseStrategyOption(text, strategyOption));
  return Object.assign({ allowUnrelatedHistories, auto, strict }, ...chosen);
}

/** Reports on stderr what `--auto` settled, and the warnings. */
export function tellFindings({ resolutions, warnings }: Pick<MergeCommitsResult, 'resolutions' | 'warnings'>): void {
  for (const { path, lines, rule, reason } of resolutions) {
    tell(`auto: ${visible(path)}:${lines.start + 1}: ${reason} (${rule})`);
  }
  for (const { path, message } of warnings) tell(`warning: ${path && `${visible(path)}: `}${message}`);
}
