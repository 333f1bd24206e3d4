import { checkChoice, checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { checkSignOptions } from '../commit/create-commit.js';
import { checkTreeMergeOptions } from '../merge-commits/check-options.js';
import type { ConcludeOptions, MergeBranchOptions } from './types.js';

export function checkConcludeOptions(options: ConcludeOptions): void {
  checkType('options', options, 'object');
  checkOptional('options.message', options.message, 'string');
  if (options.message?.includes('\0'))
    throw invalidArgument('options.message', 'free of NUL characters', options.message);
  for (const name of ['edit', 'verify', 'signoff'] as const) checkOptional(`options.${name}`, options[name], 'boolean');
  checkSignOptions(options);
  for (const name of ['author', 'committer'] as const) checkOptional(`options.${name}`, options[name], 'object');
}

export function checkMergeBranchOptions(options: MergeBranchOptions): void {
  checkConcludeOptions(options);
  checkTreeMergeOptions(options);
  // Those of mergeCommits and isomorphic-git. Passed over, they would merge something else than was meant.
  for (const name of ['ours', 'base']) {
    const value = Reflect.get(options, name);
    if (value !== undefined) throw invalidArgument(`options.${name}`, 'left out (mergeCommits takes it)', value);
  }
  checkOptional('options.theirs', options.theirs, 'string');
  checkChoice('options.fastForward', options.fastForward, [true, false, 'only']);
  checkChoice('options.strategy', options.strategy, ['ort', 'ours']);
  const { log = false } = options;
  if (typeof log !== 'boolean' && !(Number.isInteger(log) && log >= 0)) {
    throw invalidArgument('options.log', 'a boolean or a whole number', log);
  }
  for (const name of ['commit', 'squash', 'dryRun', 'rerereAutoUpdate', 'summary', 'autostash'] as const)
    checkOptional(`options.${name}`, options[name], 'boolean');
}
