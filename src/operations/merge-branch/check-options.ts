import { checkChoice, checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { CLEANUP_MODES } from '../commit/commit-message.js';
import { checkSignOptions } from '../commit/create-commit.js';
import { checkTreeMergeOptions } from '../merge-commits/check-options.js';
import type { ConcludeOptions, MergeBranchOptions } from './types.js';

export function checkConcludeOptions(options: ConcludeOptions): void {
  checkType('options', options, 'object');
  checkOptional('options.message', options.message, 'string');
  if (options.message?.includes('\0'))
    throw invalidArgument('options.message', 'free of NUL characters', options.message);
  for (const name of ['edit', 'verify', 'signoff'] as const) checkOptional(`options.${name}`, options[name], 'boolean');
  checkChoice('options.cleanup', options.cleanup, CLEANUP_MODES);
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
  const { theirs } = options;
  if (!Array.isArray(theirs)) checkOptional('options.theirs', theirs, 'string');
  else if (theirs.length === 0 || theirs.some((revision) => typeof revision !== 'string')) {
    throw invalidArgument('options.theirs', 'a revision, or an array of one or more', theirs);
  }
  checkOptional('options.intoName', options.intoName, 'string');
  checkChoice('options.fastForward', options.fastForward, [true, false, 'only']);
  checkChoice('options.strategy', options.strategy, ['ort', 'ours', 'subtree', 'octopus']);
  const { log = false } = options;
  if (typeof log !== 'boolean' && !(Number.isInteger(log) && log >= 0)) {
    throw invalidArgument('options.log', 'a boolean or a whole number', log);
  }
  for (const name of [
    'commit',
    'squash',
    'dryRun',
    'rerereAutoUpdate',
    'summary',
    'autostash',
    'verifySignatures',
  ] as const)
    checkOptional(`options.${name}`, options[name], 'boolean');
}
