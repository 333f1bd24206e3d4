import type { Signature } from '../../repository/config/identity.js';
import type { Change } from '../../tree/diff-trees.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { CleanupMode } from '../commit/commit-message.js';
import type { SignOptions } from '../commit/create-commit.js';
import type { MergeCommitsResult, TreeMergeOptions } from '../merge-commits/types.js';
import type { ReusedResolution } from '../rerere/rerere.js';
import type { AutostashResult } from '../stash/types.js';

/** How the commit that concludes a merge is made. */
export interface ConcludeOptions extends SignOptions {
  /** By default git's, such as `Merge branch 'topic'`. */
  readonly message?: string;
  /** Opens the user's editor on the message. By default false. */
  readonly edit?: boolean;
  /** False skips the hooks that `git commit --no-verify` skips. */
  readonly verify?: boolean;
  /** Ends the message with the committer's `Signed-off-by` line. */
  readonly signoff?: boolean;
  /** How the message is tidied. By default `commit.cleanup`. */
  readonly cleanup?: CleanupMode;
  /** Aborting it ends a hook or the editor, and rejects with `cancelled` unless the commit is made. */
  readonly signal?: AbortSignal;
  /** What is not given comes from the environment and the settings, as for git; an unknown committer is the author. */
  readonly author?: Partial<Signature>;
  readonly committer?: Partial<Signature>;
}

/** What `mergeBranch` merges into the current branch, and how. */
export interface MergeBranchOptions extends TreeMergeOptions, ConcludeOptions {
  /**
   * A revision, or several for an octopus merge; those that others contain are dropped. By default the upstreams of
   * the current branch.
   */
  readonly theirs?: string | readonly string[];
  /** What the default message calls the current branch. */
  readonly intoName?: string;
  /** True fast-forwards when it can, false never does, and `only` refuses all else. By default `merge.ff`, or true. */
  readonly fastForward?: boolean | 'only';
  /**
   * `ours` records the merge and keeps our tree as it is. `subtree` is `ort` with the `subtree` option. Neither ever
   * fast-forwards. `octopus` takes several commits, and follows no renames. By default `pull.twohead`, or `ort`; for
   * several commits `pull.octopus`, or `octopus`.
   */
  readonly strategy?: 'ort' | 'ours' | 'subtree' | 'octopus';
  /**
   * Lists the subjects of the merged commits in the message: at most this many, or for true 20. By default
   * `merge.log`.
   */
  readonly log?: boolean | number;
  /** False stops before the merge commit. A fast-forward has none, and still happens. */
  readonly commit?: boolean;
  /** Stages the result as an ordinary change, with no commit and no second parent. */
  readonly squash?: boolean;
  /** Whether the recorded resolutions that rerere reuses are staged too. By default `rerere.autoUpdate`. */
  readonly rerereAutoUpdate?: boolean;
  /** Stashes uncommitted changes for the merge, and puts them back when it ends. By default `merge.autoStash`. */
  readonly autostash?: boolean;
  /** Refuses a commit that has no good signature by a trusted key. By default `merge.verifySignatures`. */
  readonly verifySignatures?: boolean;
  /** Reports what would happen, refusals included, and changes no ref, index or file. */
  readonly dryRun?: boolean;
  /** Fills in `summary`, which takes reading both versions of every changed file. */
  readonly summary?: boolean;
}

/** How a merge is given up. */
export interface AbortOptions {
  /** Only forgets the merge, as `git merge --quit` does, and leaves the index and the work tree as they are. */
  readonly keepChanges?: boolean;
  /** Told what became of the changes that were stashed for the merge, if any were. */
  readonly onAutostash?: (autostash: AutostashResult) => void;
}

/** How the merge changes one file of the current branch. */
export interface FileSummary extends Change {
  /** The old path of a renamed file. */
  readonly from?: string;
  /** Set when a partial clone lacks a version of the file. Nothing is fetched only to count lines. */
  readonly notFetched?: true;
  /** Undefined for a file that is binary or not fetched. */
  readonly lines: { readonly added: number; readonly removed: number } | undefined;
}

export interface VerifiedSignature {
  readonly commit: ObjectId;
  /** The key's user id, or for ssh its principal. */
  readonly signer: string;
}

/** The outcome of merging into the current branch. */
export interface MergeBranchResult extends MergeCommitsResult {
  /** `staged` is a clean merge that is not committed: on request, or for the reason in `stopped`. */
  readonly outcome: 'up-to-date' | 'fast-forward' | 'merged' | 'staged' | 'conflicts';
  /** Where the branch was; undefined if it had no commits. */
  readonly ours: ObjectId | undefined;
  /** The merged commit, or the first of several. */
  readonly theirs: ObjectId;
  /** All the merged commits, if there are several. */
  readonly heads?: readonly ObjectId[];
  /** With `verifySignatures`, who signed each merged commit. */
  readonly signatures?: readonly VerifiedSignature[];
  /** Where the branch is now, if it moved. */
  readonly commit?: ObjectId;
  /** Whether the merge was a squash, which a setting can ask for too. */
  readonly squash: boolean;
  /** Why a commit that was wanted was not made, and what to do: a hook, the editor, or the signing program. */
  readonly stopped?: string;
  /** The settings that git would have acted on in this merge and Plait does not, each with what to do. */
  readonly ignoredSettings?: readonly string[];
  /** The `conflicts` in which rerere has put a recorded resolution. The merge still stops, so that they can be checked. */
  readonly reusedResolutions?: readonly ReusedResolution[];
  /** What an earlier, interrupted command may have left behind, and was not undone. */
  readonly leftovers?: string;
  /** What became of the changes that were stashed for the merge, if any were. */
  readonly autostash?: AutostashResult;
  /** With the `summary` option, for a clean merge. */
  readonly summary?: readonly FileSummary[];
}
