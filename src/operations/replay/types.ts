import type { Signature } from '../../repository/config/identity.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { MergeMessage, TreeConflict } from '../../tree/types.js';
import type { SignOptions } from '../commit/create-commit.js';
import type { FileSummary } from '../merge-branch/types.js';
import type {
  OpenConflict,
  PathResolution,
  PathWarning,
  Settlement,
  TreeMergeOptions,
} from '../merge-commits/types.js';
import type { ReusedResolution } from '../rerere/rerere.js';
import type { AutostashResult } from '../stash/types.js';

export type ReplayOperation = 'rebase' | 'cherry-pick' | 'revert';

/** How each commit is merged and made. In every merge, `ours` is what is built on, and `theirs` is the commit. */
export interface ReplayOptions
  extends Omit<TreeMergeOptions, 'onConflict' | 'allowUnrelatedHistories' | 'labels'>,
    SignOptions {
  /** As for `mergeCommits`. `commit` is the one that is being replayed. */
  readonly onConflict?: (
    conflict: OpenConflict & { readonly commit: ObjectId },
  ) => Settlement | undefined | Promise<Settlement | undefined>;
  /** What becomes of a commit whose changes are there already. By default `drop`, but `stop` for `cherryPick`. */
  readonly empty?: 'drop' | 'keep' | 'stop';
  /** Ends each message with the committer's `Signed-off-by` line. */
  readonly signoff?: boolean;
  /** What is not given comes from the environment and the settings, as for git. */
  readonly committer?: Partial<Signature>;
}

/** Which commits are meant. */
interface CommitSelection {
  /** Revisions, in the order to apply them, or ranges such as `main..topic`. */
  readonly commits: readonly string[];
  /** The parent, counted from 1, that a merge commit is compared with. Without it, a merge is refused. */
  readonly mainline?: number;
}

/** What `replayCommits` replays, and where. */
export interface ReplayCommitsOptions extends ReplayOptions, CommitSelection {
  /** The revision to build on. */
  readonly onto: string;
}

interface WorkTreeOptions extends ReplayOptions {
  /** Reports what would happen, refusals included, and changes no ref, index or file. */
  readonly dryRun?: boolean;
  /** Stages the recorded resolutions that rerere reuses. By default `rerere.autoUpdate`. */
  readonly rerereAutoUpdate?: boolean;
}

interface PickOptions extends WorkTreeOptions, CommitSelection {
  /** False only stages the changes, on top of whatever is staged. */
  readonly commit?: boolean;
  /** Opens the user's editor on each message. By default false. */
  readonly edit?: boolean;
}

/** What `cherryPick` applies to the current branch, and how. */
export interface CherryPickOptions extends PickOptions {
  /** Ends each message with `(cherry picked from commit ID)`, as `-x` does. */
  readonly recordOrigin?: boolean;
  /** Keeps a commit that was empty to begin with, where the default is to stop. */
  readonly allowEmpty?: boolean;
  /** Takes a commit as it is if its parent is where the branch stands. */
  readonly fastForward?: boolean;
}

/** What `revert` undoes on the current branch, and how. */
export interface RevertOptions extends Omit<PickOptions, 'empty'> {
  /** Names the commit by its short id, subject and date. By default `revert.reference`. */
  readonly reference?: boolean;
  /** By default the configured author, or else `committer`. */
  readonly author?: Partial<Signature>;
}

/** Which commits `rebase` moves, and where to. */
export interface RebaseOptions extends WorkTreeOptions {
  /** The commits that this revision lacks are replayed. By default the branch's upstream. */
  readonly upstream?: string;
  /** The revision to build on, or `A...B` for their merge base. By default `upstream`. */
  readonly onto?: string;
  /** The branch to rebase and switch to. By default the current one. */
  readonly branch?: string;
  /** Leaves out the commits that `upstream` once had, by its reflog. By default true if `upstream` is not given. */
  readonly forkPoint?: boolean;
  /** Builds on the merge base of `upstream` and the branch. */
  readonly keepBase?: boolean;
  /** Makes new commits even of those that could stay as they are. */
  readonly force?: boolean;
  /** False drops the commits that were empty to begin with. */
  readonly keepEmpty?: boolean;
  /** Replays even the commits whose patch `upstream` has. */
  readonly reapplyCherryPicks?: boolean;
  /** Stashes uncommitted changes first, and puts them back at the end. By default `rebase.autoStash`. */
  readonly autostash?: boolean;
  /** False skips the `pre-rebase` hook. */
  readonly verify?: boolean;
  /** Fills in `summary`. By default `rebase.stat`. */
  readonly summary?: boolean;
  /** Plait does neither, so each can only be false, which overrides the `rebase.*` setting of the same name. */
  readonly rebaseMerges?: false;
  readonly updateRefs?: false;
}

/** How a stopped rebase, cherry-pick or revert goes on. The options that it began with are read from git's state. */
export interface ContinueReplayOptions extends Omit<WorkTreeOptions, 'dryRun'> {
  /** Refuses unless this is what is under way. A cherry-pick within a stopped rebase must be named. */
  readonly operation?: ReplayOperation;
  /** Opens the user's editor on the message of the commit that stopped. By default false. */
  readonly edit?: boolean;
}

/** How a stopped rebase, cherry-pick or revert is given up. */
export interface AbortReplayOptions extends Pick<ContinueReplayOptions, 'operation'> {
  /** Only forgets the steps, as `--quit` does, and leaves HEAD, the index and the work tree as they are. */
  readonly keepChanges?: boolean;
}

/** What became of one commit. */
export interface ReplayedCommit {
  readonly oldId: ObjectId;
  /** The same as `oldId` if the commit could stay as it is. Undefined if it was dropped, or only staged. */
  readonly newId: ObjectId | undefined;
  readonly subject: string;
  /** Why it was left out: it changed nothing any more, or `upstream` has the same patch. */
  readonly dropped?: 'empty' | 'upstream';
}

/** Where a replay stopped, and why. */
export interface ReplayStop {
  readonly commit: ObjectId;
  readonly subject: string;
  /** `not-committed` means that `strict`, a hook or the editor held the commit back. */
  readonly reason: 'conflicts' | 'empty' | 'not-committed';
  /** The reason, in a plain sentence. */
  readonly message: string;
  /** Which of the `total` steps it is, counted from 1. */
  readonly step: number;
  readonly total: number;
}

/** The outcome of replaying commits. */
export interface ReplayResult {
  /** True unless there is a `stop`. */
  readonly clean: boolean;
  /** The last commit that was made, or else the one that was built on. Undefined on a branch with no commits. */
  readonly commit: ObjectId | undefined;
  /** The tree of `commit`; after a stop, that of the merge which stopped, markers and all. */
  readonly tree: ObjectId;
  /** The commits before the stop, in order. */
  readonly commits: readonly ReplayedCommit[];
  readonly stop?: ReplayStop;
  /** These three describe the merge that stopped, as for `mergeCommits`. */
  readonly conflicts: readonly TreeConflict[];
  readonly folderConflicts: readonly TreeConflict[];
  readonly messages: readonly MergeMessage[];
  /** These two are gathered from all the merges. */
  readonly warnings: readonly (PathWarning & { readonly commit: ObjectId })[];
  readonly resolutions: readonly (PathResolution & { readonly commit: ObjectId })[];
}

/** The outcome of a rebase, cherry-pick or revert in a work tree. */
export interface SequenceResult extends ReplayResult {
  readonly operation: ReplayOperation;
  /** `staged` is the outcome of `commit: false`. `stopped` is any stop but for conflicts. */
  readonly outcome: 'done' | 'up-to-date' | 'staged' | 'conflicts' | 'stopped';
  /** Whether git's state now shows it as under way, to be continued, skipped or aborted. */
  readonly inProgress: boolean;
  /** What else the user should know, such as settings that were not applied. */
  readonly notices: readonly string[];
  /** The conflicts of the stop that rerere settled. */
  readonly reusedResolutions?: readonly ReusedResolution[];
  /** What became of the uncommitted changes that a rebase stashed. */
  readonly autostash?: AutostashResult;
  /** With the `summary` option: what changed between the old base and the new. */
  readonly summary?: readonly FileSummary[];
}

/** What is left to say once an operation is over. */
export type Aftermath = Partial<Pick<SequenceResult, 'notices' | 'autostash'>>;
