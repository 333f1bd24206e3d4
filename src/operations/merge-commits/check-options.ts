import { checkChoice, checkOptional, checkType, invalidArgument } from '../../arguments.js';
import { checkMergeOptions } from '../../resolve/merge.js';
import { checkSignOptions } from '../commit/create-commit.js';
import type { CommitOptions, MergeCommitsOptions, TreeMergeOptions } from './types.js';

export function checkTreeMergeOptions(options: TreeMergeOptions): void {
  checkType('options', options, 'object');
  checkMergeOptions(options);
  const { renameThreshold, renameLimit, signal } = options;
  checkOptional('allowUnrelatedHistories', options.allowUnrelatedHistories, 'boolean');
  checkOptional('renormalize', options.renormalize, 'boolean');
  if (typeof options.subtree !== 'string') checkOptional('subtree', options.subtree, 'boolean');
  checkOptional('renames', options.renames, 'boolean');
  checkChoice('directoryRenames', options.directoryRenames, ['conflict', true, false]);
  checkOptional('onConflict', options.onConflict, 'function');
  checkOptional('onProgress', options.onProgress, 'function');
  checkOptional('renameThreshold', renameThreshold, 'number');
  if (renameThreshold !== undefined && !(renameThreshold > 0 && renameThreshold <= 1)) {
    throw invalidArgument('renameThreshold', 'above 0 and at most 1', renameThreshold);
  }
  if (renameLimit !== undefined && !(Number.isInteger(renameLimit) && renameLimit > 0)) {
    throw invalidArgument('renameLimit', 'a positive whole number', renameLimit);
  }
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    throw invalidArgument('signal', 'an AbortSignal', signal);
  }
}

function checkCommitOptions(commit: CommitOptions): void {
  checkType('commit', commit, 'object');
  checkType('commit.message', commit.message, 'string');
  checkOptional('commit.branch', commit.branch, 'string');
  checkOptional('commit.author', commit.author, 'object');
  checkOptional('commit.committer', commit.committer, 'object');
  checkSignOptions(commit, 'commit');
  const { parents } = commit;
  if (parents === undefined) return;
  if (!Array.isArray(parents) || parents.length === 0 || parents.some((parent) => typeof parent !== 'string')) {
    throw invalidArgument('commit.parents', 'an array of one or more revisions', parents);
  }
}

export function checkMergeCommitsOptions(options: MergeCommitsOptions): void {
  checkTreeMergeOptions(options);
  checkType('ours', options.ours, 'string');
  checkType('theirs', options.theirs, 'string');
  checkOptional('base', options.base, 'string');
  if (options.commit !== undefined) checkCommitOptions(options.commit);
}
