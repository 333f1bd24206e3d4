export { abortMerge } from './abort-merge.js';
export type { ConflictChange, ConflictedFile, ConflictStatus, Operation, UnmergedPath } from './conflict-types.js';
export { continueMerge } from './continue-merge.js';
export { mergeBranch } from './merge-branch.js';
export { readConflictedFile, readConflicts } from './read-conflicts.js';
export { saveConflictedFile } from './save-conflict.js';
export type { AbortOptions, ConcludeOptions, FileSummary, MergeBranchOptions, MergeBranchResult } from './types.js';
