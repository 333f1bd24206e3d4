// What `plait-merge/git` exports on every host.
export { type ErrorCode, PlaitError } from '../errors.js';
export { readConflictedFile, readConflicts } from '../operations/conflicts/read-conflicts.js';
export { saveConflictedFile } from '../operations/conflicts/save-conflict.js';
export type {
  ConflictChange,
  ConflictedFile,
  ConflictStatus,
  Operation,
  UnmergedPath,
} from '../operations/conflicts/types.js';
export { abortMerge } from '../operations/merge-branch/abort-merge.js';
export { continueMerge } from '../operations/merge-branch/continue-merge.js';
export { mergeBranch } from '../operations/merge-branch/merge-branch.js';
export type {
  AbortOptions,
  ConcludeOptions,
  FileSummary,
  MergeBranchOptions,
  MergeBranchResult,
} from '../operations/merge-branch/types.js';
export { mergeCommits } from '../operations/merge-commits/merge-commits.js';
export type {
  CommitOptions,
  MergeCommitsOptions,
  MergeCommitsResult,
  OpenConflict,
  PathResolution,
  PathWarning,
  Settlement,
  TreeMergeOptions,
} from '../operations/merge-commits/types.js';
export {
  abortReplay,
  cherryPick,
  continueReplay,
  rebase,
  replayCommits,
  revert,
  skipReplay,
} from '../operations/replay/api.js';
export type {
  AbortReplayOptions,
  CherryPickOptions,
  ContinueReplayOptions,
  RebaseOptions,
  ReplayCommitsOptions,
  ReplayOptions,
  ReplayResult,
  RevertOptions,
  SequenceResult,
} from '../operations/replay/types.js';
export type { AutostashResult } from '../operations/stash/types.js';
export type { Signature } from '../repository/config/identity.js';
export type { FileSystem } from '../repository/fs/calls.js';
export type { OpenOptions } from '../repository/opening/open.js';
export type { Repository } from '../repository/repository.js';
export type { Entry } from '../tree/entry.js';
export type { Progress } from '../tree/pacer.js';
export { pathToBytes } from '../tree/paths.js';
export type { ConflictKind, MergeMessage, TreeConflict } from '../tree/types.js';
