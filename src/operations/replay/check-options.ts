import { checkChoice, checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { checkSignOptions } from '../commit/create-commit.js';
import { checkTreeMergeOptions } from '../merge-commits/check-options.js';
import type { TreeMergeOptions } from '../merge-commits/types.js';
import type { StepOptions } from './steps/step.js';
import type { ReplayCommitsOptions } from './types.js';

export function checkEach<Options extends object>(
  options: Options,
  type: 'string' | 'boolean' | 'object',
  names: readonly (keyof Options & string)[],
): void {
  for (const name of names) checkOptional(`options.${name}`, options[name], type);
}

export function checkReplayOptions(options: StepOptions): void {
  checkTreeMergeOptions(options as TreeMergeOptions);
  checkSignOptions(options);
  checkChoice('options.empty', options.empty, ['drop', 'keep', 'stop']);
  checkEach(options, 'boolean', ['signoff', 'rerereAutoUpdate']);
  checkEach(options, 'object', ['committer']);
}

export function checkSelection({ commits, mainline }: Pick<ReplayCommitsOptions, 'commits' | 'mainline'>): void {
  if (!Array.isArray(commits)) throw invalidArgument('options.commits', 'an array of revisions or ranges', commits);
  for (const commit of commits) checkType('Each of options.commits', commit, 'string');
  if (mainline !== undefined && !(Number.isInteger(mainline) && mainline > 0)) {
    throw invalidArgument('options.mainline', 'the number of a parent, counted from 1', mainline);
  }
}

export function checkOperation(operation: unknown): void {
  checkChoice('options.operation', operation, ['rebase', 'cherry-pick', 'revert']);
}
