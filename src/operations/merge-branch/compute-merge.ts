import { PlaitError } from '../../errors.js';
import { Index } from '../../repository/index/index-file.js';
import { partsOf, type Repository, type RepositoryParts } from '../../repository/repository.js';
import { readCommit } from '../../tree/commit.js';
import { type Change, diffTrees } from '../../tree/diff-trees.js';
import { findMergeBases } from '../../tree/merge-bases.js';
import type { ObjectId } from '../../tree/object-store.js';
import type { Pacer } from '../../tree/pacer.js';
import { mergeCommits } from '../merge-commits/merge-commits.js';
import type { MergeCommitsResult } from '../merge-commits/types.js';
import type { Stash } from '../stash/create-stash.js';
import type { Head } from '../state/head.js';
import { refuseIfStaged } from '../transaction/staged-changes.js';
import { summarize } from './diffstat.js';
import type { Incoming } from './incoming.js';
import type { MergeBranchOptions, MergeBranchResult } from './types.js';
import { ignoredSettings } from './unsupported-settings.js';

export interface MergeRequest {
  readonly head: Head;
  readonly incoming: Incoming;
  /** With the settings filled in. */
  readonly options: MergeBranchOptions;
}

/** A merge as worked out from the commits alone. */
export interface ComputedMerge extends MergeRequest {
  /** Whether the result is simply their tree. A squash can be, too. */
  readonly isFastForward: boolean;
  /** Whether a merge commit was asked for even where a fast-forward would do. */
  readonly forcesCommit: boolean;
  /** From HEAD to the merged tree. */
  readonly changes: readonly Change[];
  /** The uncommitted changes, if they are to be put aside. */
  readonly stash?: Stash;
  /** As it will be if all goes well, but for `commit`. */
  readonly result: MergeBranchResult;
}

function plainResult(tree: ObjectId, bases: readonly ObjectId[]): MergeCommitsResult {
  return { clean: true, tree, bases, conflicts: [], folderConflicts: [], messages: [], warnings: [], resolutions: [] };
}

async function mergeDiverged(
  repository: Repository,
  ours: ObjectId,
  request: MergeRequest,
): Promise<MergeCommitsResult> {
  const { head, incoming, options } = request;
  if (options.fastForward === 'only') {
    const message = `Cannot fast-forward, because '${head.branch}' and '${incoming.label}' have diverged.`;
    throw new PlaitError('not-fast-forward', `${message} Allow a merge commit with --ff, or rebase.`);
  }
  // This is checked again under the lock, but a caller should not settle conflicts only to be refused.
  const parts = partsOf(repository);
  if (options.onConflict && !options.autostash) await refuseIfStaged(parts, await Index.read(parts), head);
  const labels = { ours: 'HEAD', theirs: incoming.label, ...options.labels };
  return mergeCommits(repository, {
    ...options,
    ours,
    theirs: incoming.id,
    commit: undefined,
    labels,
  });
}

async function mergedTree(
  repository: Repository,
  request: MergeRequest,
  bases: readonly ObjectId[],
): Promise<MergeCommitsResult> {
  const { head, incoming, options } = request;
  const mayMerge = bases.length > 0 || options.allowUnrelatedHistories;
  if (options.strategy === 'ours' && mayMerge) return plainResult(head.tree, bases);
  if (head.id && !bases.includes(head.id)) return mergeDiverged(repository, head.id, request);
  return plainResult((await readCommit(partsOf(repository).objects, incoming.id)).tree, bases);
}

function outcomeOf(
  parts: RepositoryParts,
  options: MergeBranchOptions,
  isFastForward: boolean,
): Pick<MergeBranchResult, 'outcome'> {
  if (options.squash) return { outcome: 'staged' };
  if (isFastForward) return { outcome: 'fast-forward' };
  if (options.commit === false) return { outcome: 'staged' };
  // Throws now if nobody is known to make the commit.
  parts.identity.people(options);
  return { outcome: 'merged' };
}

function adviceWhenStopped(squash: boolean): string {
  const [finish, undo] = squash
    ? ['git commit', 'git reset --merge']
    : ['plait merge --continue', 'plait merge --abort'];
  return `It is staged, not committed. Mend it, stage the files and run '${finish}'. To give up, run '${undo}'.`;
}

/** Writes objects, and nothing else. */
export async function computeMerge(
  repository: Repository,
  request: MergeRequest,
  pacer: Pacer,
): Promise<ComputedMerge> {
  const parts = partsOf(repository);
  const { head, incoming, options } = request;
  const { fastForward, squash = false } = options;
  const forcesCommit = !squash && (fastForward === false || (fastForward === true && incoming.tag?.isKept === false));
  if (!head.id && (squash || fastForward === false)) {
    const message = `'${head.branch}' has no commits yet, so it can only be fast-forwarded. Drop --squash, --no-ff and -s ours.`;
    throw new PlaitError('invalid-argument', message);
  }
  const common = { ours: head.id, theirs: incoming.id, squash };
  const bases = head.id ? await findMergeBases(parts.objects, { ours: [head.id], theirs: [incoming.id] }, pacer) : [];
  if (bases.includes(incoming.id)) {
    const result = { outcome: 'up-to-date', ...common, ...plainResult(head.tree, bases) } as const;
    return { ...request, isFastForward: false, forcesCommit, changes: [], result };
  }
  const merged = await mergedTree(repository, request, bases);
  const isFastForward = !head.id || (bases.includes(head.id) && !forcesCommit);
  const changes = await diffTrees(parts.objects, head.tree, merged.tree);
  const stopped =
    merged.stopped && ({ outcome: 'staged', stopped: `${merged.stopped}\n${adviceWhenStopped(squash)}` } as const);
  const outcome = merged.clean ? outcomeOf(parts, options, isFastForward) : ({ outcome: 'conflicts' } as const);
  const ignored = await ignoredSettings(parts, { hasConflicts: !merged.clean });
  const warnings = ignored.length > 0 || !merged.clean ? { ignoredSettings: ignored } : {};
  const summary = options.summary && merged.clean ? { summary: await summarize(parts, changes, pacer) } : {};
  return {
    ...request,
    isFastForward,
    forcesCommit,
    changes,
    result: { ...outcome, ...common, ...merged, ...stopped, ...warnings, ...summary },
  };
}
