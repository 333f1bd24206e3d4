export type { Entry } from '../tree/entry.js';
export type { Progress } from '../tree/pacer.js';
export { pathToBytes } from '../tree/paths.js';
export type { ConflictKind, MergeMessage, TreeConflict } from '../tree/types.js';
export { mergeCommits } from './merge-commits/merge-commits.js';
export type {
  CommitOptions,
  MergeCommitsOptions,
  MergeCommitsResult,
  OpenConflict,
  PathResolution,
  PathWarning,
  Settlement,
  TreeMergeOptions,
} from './merge-commits/types.js';
