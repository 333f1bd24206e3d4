import { checkChoice, checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { checkTreeMergeOptions } from '../merge-commits/check-options.js';
import type { ConcludeOptions, MergeBranchOptions } from './types.js';

export function checkConcludeOptions(options: ConcludeOptions): void {
  checkType('options', options, 'object');
  checkOptional('options.message', options.message, 'string');
  if (options.message?.includes('\0'))
    throw invalidArgument('options.message', 'free of NUL characters', options.message);
  for (const name of ['edit', 'verify', 'sign'] as const) checkOptional(`options.${name}`, options[name], 'boolean');
  for (const name of ['author', 'committer'] as const) checkOptional(`options.${name}`, options[name], 'object');
}

export function checkMergeBranchOptions(options: MergeBranchOptions): void {
  checkConcludeOptions(options);
  checkTreeMergeOptions(options);
  checkOptional('options.theirs', options.theirs, 'string');
  checkChoice('options.fastForward', options.fastForward, [true, false, 'only']);
  for (const name of ['commit', 'squash', 'dryRun', 'summary'] as const)
    checkOptional(`options.${name}`, options[name], 'boolean');
}
